import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ApiKey } from '@vams/sdk';
import { KeyRound, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { confirmChange, openDialog } from '../ui/dialogs.tsx';
import { Empty } from '../ui/Empty.tsx';
import { FilterInput, holdsWords } from '../ui/FilterInput.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { NoMatch } from '../ui/NoMatch.tsx';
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
  const rows = (keys.data ?? []).filter((key) =>
    holdsWords(filter, key.name, key.userId, key.description),
  );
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
    <NoMatch />
  ) : (
    <Empty icon={KeyRound} title="No API keys yet">
      Create one to call VAMS from a script, a pipeline or vamscli.
    </Empty>
  );

  return (
    <Page title={title} description={description} actions={create}>
      <Group gap="xs">
        <FilterInput label="Filter keys" value={filter} onChange={setFilter} w={300} mr="auto" />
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
          <KeyTable
            rows={rows}
            ofOneUser={!!owner}
            selected={selected}
            select={select}
            empty={empty}
          />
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
