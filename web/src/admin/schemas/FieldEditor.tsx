import {
  ActionIcon,
  Checkbox,
  Group,
  Input,
  Paper,
  Select,
  SimpleGrid,
  TagsInput,
  Textarea,
  TextInput,
} from '@mantine/core';
import { ArrowDown, ArrowUp, SlidersHorizontal, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { TYPE_LABELS } from '../../metadata/value-types.ts';
import { ValueInput } from '../../metadata/ValueInput.tsx';
import {
  choicesOf,
  dependenciesOf,
  type DraftField,
  faultsOf,
  LIST,
  withoutField,
} from './draft.ts';

const TYPE_OPTIONS = Object.entries(TYPE_LABELS).map(([value, label]) => ({ value, label }));

interface Props {
  field: DraftField;
  fields: DraftField[];
  onChange: (fields: DraftField[]) => void;
  textOnly: boolean;
  showsFaults: boolean;
}

export function FieldEditor({ field, fields, onChange, textOnly, showsFaults }: Props): ReactNode {
  const index = fields.indexOf(field);
  const faults = showsFaults ? faultsOf(field, fields) : {};
  const [opened, setOpened] = useState(
    field.type === LIST || field.defaultValue !== '' || field.dependsOn.length > 0,
  );
  const edit = (changes: Partial<DraftField>): void =>
    onChange(fields.with(index, { ...field, ...changes }));
  const swapWith = (other: number): void =>
    onChange(fields.with(index, fields[other]!).with(other, field));
  const expanded = opened || faults.choices !== undefined;
  return (
    <Paper withBorder p="xs" radius="md" role="group" aria-label={`Field ${index + 1}`}>
      <Group gap="xs" align="flex-start">
        <TextInput
          aria-label="Key"
          placeholder="Key"
          flex="1 1 9rem"
          maxLength={256}
          autoFocus={index > 0 && field.name === ''}
          value={field.name}
          error={faults.name}
          onChange={({ target }) => edit({ name: target.value })}
        />
        <Select
          aria-label="Type"
          w="11rem"
          allowDeselect={false}
          maxDropdownHeight={440}
          data={TYPE_OPTIONS.map((option) => ({
            ...option,
            disabled: textOnly && option.value !== 'string',
          }))}
          value={field.type}
          onChange={(type) => {
            edit({ type: type!, defaultValue: '' });
            if (type === LIST) setOpened(true);
          }}
        />
        <Group gap={2} h={36} wrap="nowrap">
          <Checkbox
            label="Required"
            mr="xs"
            checked={field.required}
            onChange={({ target }) => edit({ required: target.checked })}
          />
          <ActionIcon
            aria-label="Options"
            title="Options"
            aria-expanded={expanded}
            variant={expanded ? 'light' : 'subtle'}
            onClick={() => setOpened(!opened)}
          >
            <SlidersHorizontal />
          </ActionIcon>
          <ActionIcon
            aria-label="Move up"
            bg="transparent"
            disabled={index === 0}
            onClick={() => swapWith(index - 1)}
          >
            <ArrowUp />
          </ActionIcon>
          <ActionIcon
            aria-label="Move down"
            bg="transparent"
            disabled={index === fields.length - 1}
            onClick={() => swapWith(index + 1)}
          >
            <ArrowDown />
          </ActionIcon>
          <ActionIcon
            aria-label="Remove"
            bg="transparent"
            disabled={fields.length === 1}
            onClick={() => onChange(withoutField(fields, field.id))}
          >
            <Trash2 />
          </ActionIcon>
        </Group>
      </Group>
      {expanded && <Options field={field} fields={fields} edit={edit} fault={faults.choices} />}
    </Paper>
  );
}

interface OptionsProps extends Pick<Props, 'field' | 'fields'> {
  edit: (changes: Partial<DraftField>) => void;
  fault?: string;
}

function Options({ field, fields, edit, fault }: OptionsProps): ReactNode {
  const { type, defaultValue } = field;
  const others = new Map(
    fields
      .filter((other) => other !== field && other.name.trim())
      .map(({ id, name }) => [name.trim(), id]),
  );
  return (
    <SimpleGrid cols={{ base: 1, xs: type === LIST ? 3 : 2 }} spacing="xs" mt="xs">
      {type === LIST && (
        <Textarea
          label="Choices"
          placeholder="One on each line"
          autosize
          minRows={2}
          maxRows={8}
          value={field.choices}
          error={fault}
          onChange={({ target }) => edit({ choices: target.value })}
        />
      )}
      <Input.Wrapper label="Default" labelElement="div">
        <ValueInput
          key={type}
          name="Default"
          type={type}
          value={defaultValue}
          placeholder="None"
          choices={type === LIST ? choicesOf(field) : undefined}
          onChange={(value) => edit({ defaultValue: value })}
        />
      </Input.Wrapper>
      <TagsInput
        label="Depends on"
        description="Keys that must have a value first."
        maxTags={20}
        splitChars={[]}
        data={[...others.keys()]}
        value={dependenciesOf(field, fields)}
        onChange={(names) => edit({ dependsOn: names.map((name) => others.get(name) ?? name) })}
      />
    </SimpleGrid>
  );
}
