import { ActionIcon, Checkbox, Group, Paper, Select, SimpleGrid, TagsInput, Textarea, TextInput } from '@mantine/core';
import { ArrowDown, ArrowUp, SlidersHorizontal, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { choicesOf, dependenciesOf, type DraftField, faultsOf, LIST, withoutField } from './draft.ts';

/** What each is called, and a value of it. */
const TYPES: Record<string, [label: string, example?: string]> = {
  string: ['Text'],
  multiline_string: ['Long text'],
  [LIST]: ['Choice from a list'],
  number: ['Number', '9.5'],
  boolean: ['Yes or no'],
  date: ['Date', '2025-01-31'],
  json: ['JSON', '{"any": "value"}'],
  xyz: ['Vector (x, y, z)', '{"x": 0, "y": 0, "z": 0}'],
  wxyz: ['Rotation (w, x, y, z)', '{"w": 1, "x": 0, "y": 0, "z": 0}'],
  matrix4x4: ['4 × 4 matrix', '[[1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,0,1]]'],
  lla: ['Latitude, longitude, altitude', '{"lat": 0, "long": 0, "alt": 0}'],
  geopoint: ['GeoJSON point', '{"type": "Point", "coordinates": [0, 0]}'],
  geojson: ['GeoJSON', '{"type": "FeatureCollection", "features": []}'],
};

const TYPE_OPTIONS = Object.entries(TYPES).map(([value, [label]]) => ({ value, label }));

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
  const [opened, setOpened] = useState(field.type === LIST || field.defaultValue !== '' || field.dependsOn.length > 0);
  const edit = (changes: Partial<DraftField>): void => onChange(fields.with(index, { ...field, ...changes }));
  const swapWith = (other: number): void => onChange(fields.with(index, fields[other]!).with(other, field));
  const expanded = opened || faults.choices !== undefined;
  return (
    <Paper withBorder p="xs" radius="md" role="group" aria-label={`Field ${index + 1}`}>
      <Group gap="xs" align="flex-start">
        <TextInput aria-label="Key" placeholder="Key" flex="1 1 9rem" maxLength={256} autoFocus={index > 0 && field.name === ''} value={field.name} error={faults.name} onChange={({ target }) => edit({ name: target.value })} />
        <Select
          aria-label="Type"
          w="14rem"
          allowDeselect={false}
          maxDropdownHeight={440}
          data={TYPE_OPTIONS.map((option) => ({ ...option, disabled: textOnly && option.value !== 'string' }))}
          value={field.type}
          onChange={(type) => {
            edit({ type: type!, defaultValue: '' });
            if (type === LIST) setOpened(true);
          }}
        />
        <Group gap={2} h={36} wrap="nowrap">
          <Checkbox label="Required" mr="xs" checked={field.required} onChange={({ target }) => edit({ required: target.checked })} />
          <ActionIcon aria-label="Options" title="Options" aria-expanded={expanded} variant={expanded ? 'light' : 'subtle'} onClick={() => setOpened(!opened)}><SlidersHorizontal /></ActionIcon>
          <ActionIcon aria-label="Move up" bg="transparent" disabled={index === 0} onClick={() => swapWith(index - 1)}><ArrowUp /></ActionIcon>
          <ActionIcon aria-label="Move down" bg="transparent" disabled={index === fields.length - 1} onClick={() => swapWith(index + 1)}><ArrowDown /></ActionIcon>
          <ActionIcon aria-label="Remove" bg="transparent" disabled={fields.length === 1} onClick={() => onChange(withoutField(fields, field.id))}><Trash2 /></ActionIcon>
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
  const others = new Map(fields.filter((other) => other !== field && other.name.trim()).map(({ id, name }) => [name.trim(), id]));
  const values = { [LIST]: choicesOf(field), boolean: ['true', 'false'] }[type];
  return (
    <SimpleGrid cols={{ base: 1, xs: type === LIST ? 3 : 2 }} spacing="xs" mt="xs">
      {type === LIST && <Textarea label="Choices" placeholder="One on each line" autosize minRows={2} maxRows={8} value={field.choices} error={fault} onChange={({ target }) => edit({ choices: target.value })} />}
      {values ? (
        <Select label="Default" placeholder="None" limit={200} searchable data={[...new Set([...values, defaultValue])].filter(Boolean)} value={defaultValue || null} onChange={(value) => edit({ defaultValue: value ?? '' })} />
      ) : (
        <Textarea label="Default" placeholder={TYPES[type]?.[1] ?? 'None'} autosize maxRows={6} value={defaultValue} onChange={({ target }) => edit({ defaultValue: target.value })} />
      )}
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
