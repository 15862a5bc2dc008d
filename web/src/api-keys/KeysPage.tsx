import { Button, Group, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ApiKey } from '@vams/sdk';
import { KeyRound, Plus, Search, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { confirmChange, openDialog } from '../ui/dialogs.tsx';
import { Empty } from '../ui/Empty.tsx';
import { matching } from '../ui/matching.ts';
import { Loaded } from '../ui/Loaded.tsx';
import { Page } from '../ui/Page.tsx';
import { CreateKeyForm, EditKeyForm } from './KeyForms.tsx';
import { KeyTable } from './KeyTable.tsx';

interface Props {
  title: string;
  description: string;
  /** Limits the page to the keys of this user. */
  owner?: string;
}

export function KeysPage({ title, description, owner }: Props): ReactNode {
  const [filter, setFilter] = useState('');
  const [selectedId, select] = useState<string>();
  const keys = useQuery({
    queryKey: ['API keys', owner],
    queryFn: () => Array.fromAsync(api.apiKeys.all({ userId: owner })),
  });
  const may = useMay({
    create: 'POST /auth/api-keys',
    edit: 'PUT /auth/api-keys/{apiKeyId}',
    delete: 'DELETE /auth/api-keys/{apiKeyId}',
  });
  const rows = matching(keys.data ?? [], filter, (key) => [key.name, key.userId, key.description]);
  const selected = rows.find(({ apiKeyId }) => apiKeyId === selectedId);

  const create = may.create && (
    <Button
      leftSection={<Plus />}
      onClick={() =>
        openDialog('Create API Key', (close) => <CreateKeyForm owner={owner} close={close} />)
      }
    >
      Create API Key
    </Button>
  );
  const empty = filter ? (
    <Empty icon={SearchX} title="No key matches">
      Try a part of its name, user ID or description.
    </Empty>
  ) : (
    <Empty icon={KeyRound} title="No API keys yet">
      Create one to call VAMS from a script, a pipeline or vamscli.
    </Empty>
  );

  return (
    <Page title={title} description={description} actions={create}>
      <Group gap="xs">
        <TextInput
          type="search"
          aria-label="Filter the keys"
          placeholder={owner ? 'Name or description' : 'Name, user ID or description'}
          leftSection={<Search />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
          w={300}
          mr="auto"
        />
        {may.edit && (
          <Button variant="default" disabled={!selected} onClick={() => edit(selected!)}>
            Edit
          </Button>
        )}
        {may.delete && (
          <Button variant="default" disabled={!selected} onClick={() => remove(selected!)}>
            Delete
          </Button>
        )}
      </Group>
      <Loaded query={keys}>
        {() => (
          <KeyTable rows={rows} ofOneUser={!!owner} selected={selected} select={select} empty={empty} />
        )}
      </Loaded>
    </Page>
  );
}

function edit(key: ApiKey): void {
  openDialog('Edit API Key', (close) => <EditKeyForm apiKey={key} close={close} />);
}

function remove({ apiKeyId, name }: ApiKey): void {
  confirmChange({
    title: 'Delete API Key',
    text: `Whatever uses “${name}” loses access at once, and this cannot be undone. To pause the key, make it inactive instead.`,
    action: 'Delete',
    danger: true,
    submit: () => api.apiKeys.delete(apiKeyId),
    done: 'The key was deleted',
  });
}
