import {
  Autocomplete,
  Button,
  Code,
  Group,
  Menu,
  Select,
  Stack,
  Textarea,
  TextInput,
} from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { SearchResults } from '@vams/sdk';
import { ListFilter } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/session.ts';
import { useAddressState } from '../ui/address-state.ts';
import { DialogForm, openDialog } from '../ui/dialogs.tsx';
import { type Condition, OPERATORS, spell, toLucene } from './conditions.ts';

const EXAMPLES = [
  'num_filesize:>1000000',
  'date_lastmodified:[2025-01-01 TO *]',
  'list_tags:released AND NOT str_fileext:(png OR jpg)',
];

export function AddFilter({ results }: { results?: SearchResults }): ReactNode {
  const [params, change] = useAddressState();
  const add = (param: string) => (value: string) =>
    change({ [param]: [...new Set([...params.getAll(param), value])], page: null });
  const seen = (results?.hits.hits ?? []).flatMap(({ _source }) =>
    Object.entries({ ..._source.AB_, ..._source.MD_ }),
  );
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button variant="default" leftSection={<ListFilter />}>
          Add filter
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item
          onClick={() =>
            openDialog(
              'Filter by metadata',
              (close) => <ConditionForm seen={seen} add={add('meta')} close={close} />,
              'lg',
            )
          }
        >
          By metadata
        </Menu.Item>
        <Menu.Item
          onClick={() =>
            openDialog(
              'Filter by an expression',
              (close) => <ExpressionForm add={add('filter')} close={close} />,
              'lg',
            )
          }
        >
          By an expression
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

type Entry = [key: string, value: string];

interface FormProps {
  add: (filter: string) => void;
  close: () => void;
}

/** Lets the server refuse a filter while it can still be mended. */
function tryFilter(query: string): Promise<unknown> {
  return api.search.query({ filters: [{ query_string: { query } }], size: 1, trackTotalHits: 1 });
}

function ConditionForm({ seen, add, close }: FormProps & { seen: Entry[] }): ReactNode {
  const form = useForm<Condition>({
    initialValues: { key: '', operator: 'is', value: '' },
    validate: {
      key: isNotEmpty('Name a key'),
      value: (value, { operator }) => (value || operator === 'set' ? undefined : 'Give a value'),
    },
  });
  const { key, operator, value } = form.values;
  const condition = { key, operator, value: operator === 'set' ? '' : value };
  return (
    <DialogForm
      action="Add"
      check={() => !form.validate().hasErrors}
      submit={() => tryFilter(toLucene(condition))}
      onSuccess={() => add(spell(condition))}
      close={close}
    >
      <Group grow align="flex-start" gap="xs">
        <Autocomplete
          label="Key"
          data-autofocus
          openOnFocus={false}
          limit={8}
          data={[...new Set(seen.map(([name]) => name))]}
          {...form.getInputProps('key')}
        />
        <Select
          label="Test"
          allowDeselect={false}
          data={Object.entries(OPERATORS).map(([name, { label }]) => ({ value: name, label }))}
          {...form.getInputProps('operator')}
        />
        <TextInput
          label="Value"
          disabled={operator === 'set'}
          placeholder={seen.find(([name]) => name === key)?.[1]}
          {...form.getInputProps('value')}
        />
      </Group>
    </DialogForm>
  );
}

function ExpressionForm({ add, close }: FormProps): ReactNode {
  const [query, setQuery] = useState('');
  return (
    <DialogForm
      action="Add"
      check={() => query.trim() !== ''}
      submit={() => tryFilter(query)}
      onSuccess={() => add(query)}
      close={close}
    >
      <Textarea
        label="Expression"
        description="In Lucene's syntax, as in these examples."
        required
        withAsterisk={false}
        data-autofocus
        spellCheck={false}
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <Stack gap={4} align="flex-start">
        {EXAMPLES.map((example) => (
          <Code key={example}>{example}</Code>
        ))}
      </Stack>
    </DialogForm>
  );
}
