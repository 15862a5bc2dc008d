import { MultiSelect, type MultiSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTagTypes } from '../api/catalogue.ts';

/** Offers the tags that exist, by type. */
export function TagPicker(props: Omit<MultiSelectProps, 'data'>): ReactNode {
  const types = (useTagTypes().data ?? []).filter(({ tags }) => tags.length > 0);
  const required = types.filter((type) => type.required === 'True').map((type) => type.tagTypeName);
  return (
    <MultiSelect
      label="Tags"
      description={required.length > 0 && `Needs a tag of each of: ${required.join(', ')}`}
      data={types.map(({ tagTypeName, tags }) => ({ group: tagTypeName, items: tags }))}
      searchable
      limit={200}
      nothingFoundMessage="No such tag. Tags are made under Administration."
      {...props}
    />
  );
}
