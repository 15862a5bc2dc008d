import { TagsInput, TextInput } from '@mantine/core';
import type { ObjectFields } from '@vams/sdk';
import type { ReactNode } from 'react';
import type { Field } from './queries.ts';

interface Props {
  fields: Field[];
  value: ObjectFields;
  onChange: (value: ObjectFields) => void;
  /** The ID of their form, if it is not the one around them. */
  form?: string;
}

/** Describes an object, which need not exist. */
export function SampleFields({ fields, value, onChange, form }: Props): ReactNode {
  return fields.map(({ name, list }) =>
    list ? (
      <TagsInput
        key={name}
        label={name}
        form={form}
        value={[value[name] ?? []].flat()}
        onChange={(texts) => onChange({ ...value, [name]: texts })}
      />
    ) : (
      <TextInput
        key={name}
        label={name}
        form={form}
        value={value[name] ?? ''}
        onChange={(event) => onChange({ ...value, [name]: event.currentTarget.value })}
      />
    ),
  );
}
