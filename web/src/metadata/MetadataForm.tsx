import { ActionIcon, Button, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useChange } from '../api/queries.ts';
import { Refusal } from '../ui/Problem.tsx';
import { entityTypeOf, type Field, type Owner, type Sheet } from './fields.ts';
import classes from './Metadata.module.css';
import { faultsOf, saveFields } from './save.ts';
import { TYPE_LABELS } from './value-types.ts';
import { ValueInput } from './ValueInput.tsx';

/** A choice needs a schema to list what can be chosen. */
const FREE_TYPES = Object.entries(TYPE_LABELS)
  .filter(([type]) => type !== 'inline_controlled_list')
  .map(([value, label]) => ({ value, label }));

type Row = Field & { id: number; isNew?: boolean };

interface Props {
  owner: Owner;
  sheet: Sheet;
  close: () => void;
}

export function MetadataForm({ owner, sheet, close }: Props): ReactNode {
  const [before] = useState(sheet.fields);
  const nextId = useRef(before.length + 1);
  const [rows, setRows] = useState<Row[]>(() =>
    before.length > 0 ? before.map((field, id) => ({ ...field, id })) : [newRow(0)],
  );
  const [checked, setChecked] = useState(false);
  const wanted = rows
    .map((row) => (row.isNew ? { ...row, key: row.key.trim().normalize() } : row))
    .filter(({ key, value }) => key || value);
  const save = useChange(() => saveFields(owner, before, wanted), {
    showsError: true,
    onSuccess: close,
  });
  const faults = faultsOf(save.error);
  const allShown =
    faults.size > 0 && faults.keys().every((key) => wanted.some((row) => row.key === key));

  function keyFault({ id, isNew }: Row): string | undefined {
    const key = wanted.find((row) => row.id === id)?.key;
    if (!isNew || key === undefined) return undefined;
    if (!key) return 'Give it a name';
    return wanted.some((row) => row.key === key && row.id < id) ? 'This name is taken' : undefined;
  }

  function change(id: number, fields: Partial<Field>): void {
    setRows((current) => current.map((row) => (row.id === id ? { ...row, ...fields } : row)));
  }

  function naming(row: Row): ReactNode {
    return (
      <Group gap={4} wrap="nowrap" align="flex-start">
        <TextInput
          aria-label="Name of the new field"
          placeholder="Name"
          flex={1}
          maxLength={256}
          autoFocus
          value={row.key}
          error={checked && keyFault(row)}
          onChange={({ target }) => change(row.id, { key: target.value })}
        />
        {entityTypeOf(owner) !== 'fileAttribute' && (
          <NativeSelect
            aria-label="Type of the new field"
            w="7.5rem"
            data={FREE_TYPES}
            value={row.type}
            onChange={({ target }) => change(row.id, { type: target.value })}
          />
        )}
      </Group>
    );
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        setChecked(true);
        if (!save.isPending && !rows.some(keyFault)) save.mutate();
      }}
    >
      <Stack gap="sm">
        {rows.map((row) => (
          <div key={row.id} className={classes.row}>
            {row.isNew ? naming(row) : <Caption field={row} />}
            <ValueInput
              key={row.type}
              name={row.key || 'Value'}
              type={row.type}
              value={row.value ?? ''}
              choices={row.schema?.choices}
              placeholder={row.schema?.fallback ?? undefined}
              error={faults.get(row.key.trim())}
              onChange={(value) =>
                change(row.id, { value: row.schema && !value ? undefined : value })
              }
            />
            {!row.schema && (
              <ActionIcon
                className={classes.remove}
                aria-label={`Remove ${row.key || 'the new field'}`}
                onClick={() => setRows(rows.filter((other) => other !== row))}
              >
                <X />
              </ActionIcon>
            )}
          </div>
        ))}
        {!allShown && <Refusal error={save.error} />}
        <Group gap="xs" justify="flex-end">
          {sheet.restricted ? (
            <Text size="xs" c="dimmed" flex={1}>
              Only the fields of schemas are allowed here.
            </Text>
          ) : (
            <Button
              variant="subtle"
              size="xs"
              mr="auto"
              leftSection={<Plus />}
              onClick={() => setRows([...rows, newRow(nextId.current++)])}
            >
              Add a field
            </Button>
          )}
          <Button variant="default" size="xs" onClick={close}>
            Cancel
          </Button>
          <Button type="submit" size="xs" loading={save.isPending}>
            Save
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

function Caption({ field: { key, type = '', schema } }: { field: Field }): ReactNode {
  const needs = schema?.dependsOn?.length && `needs ${schema.dependsOn.join(', ')}`;
  return (
    <div>
      <Text size="sm" fw={500}>
        {key}
      </Text>
      <Text size="xs" c="dimmed">
        {[TYPE_LABELS[type], schema?.required && 'required', needs].filter(Boolean).join(', ')}
      </Text>
    </div>
  );
}

function newRow(id: number): Row {
  return { id, isNew: true, key: '', type: 'string', value: '' };
}
