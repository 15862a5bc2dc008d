import { Badge, Group, Text } from '@mantine/core';
import type { TagType } from '@vams/sdk';
import { Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTagTypes } from '../../api/catalogue.ts';
import { api } from '../../api/session.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { confirmChange } from '../../ui/dialogs.tsx';
import { EditMenu } from '../../ui/EditMenu.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { holdsWords } from '../../ui/FilterInput.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { NoMatch } from '../../ui/NoMatch.tsx';
import { TagList } from '../../ui/TagList.tsx';
import { openTypeForm } from './forms.tsx';

const COLUMNS: Column<TagType>[] = [
  {
    title: 'Type',
    sortBy: ({ tagTypeName }) => tagTypeName,
    cell: ({ tagTypeName, required }) => (
      <Group gap="xs">
        <Text size="sm" fw={500}>
          {tagTypeName}
        </Text>
        {required === 'True' && <Badge>Required</Badge>}
      </Group>
    ),
  },
  {
    title: 'Description',
    cell: ({ description }) => (
      <Text size="sm" c="dimmed">
        {description}
      </Text>
    ),
  },
  {
    title: 'Tags',
    sortBy: ({ tags }) => tags.length,
    cell: ({ tags }) => <TagList tags={tags} most={6} />,
  },
  {
    title: 'Actions',
    kind: 'actions',
    cell: (type) => (
      <EditMenu
        of={type.tagTypeName}
        subject={{ tagTypeName: type.tagTypeName }}
        routes={{ edit: 'PUT /tag-types', delete: 'DELETE /tag-types/{tagTypeName}' }}
        obstacle={type.tags.length > 0 && 'Delete its tags first'}
        onEdit={() => openTypeForm(type)}
        onDelete={() => confirmDelete(type)}
      />
    ),
  },
];

const none = (
  <Empty icon={Tags} title="No tag types yet">
    A type, such as Status, groups tags, and can demand that every asset has one of them.
  </Empty>
);

export function TypeTable({ words }: { words: string }): ReactNode {
  return (
    <Loaded query={useTagTypes()}>
      {(all) => (
        <DataTable
          label="Tag types"
          columns={COLUMNS}
          rows={all.filter(({ tagTypeName, description, tags }) =>
            holdsWords(words, tagTypeName, description, ...tags),
          )}
          keyOf={({ tagTypeName }) => tagTypeName}
          empty={all.length > 0 ? <NoMatch /> : none}
        />
      )}
    </Loaded>
  );
}

function confirmDelete({ tagTypeName }: TagType): void {
  confirmChange({
    title: `Delete ${tagTypeName}?`,
    text: 'It has no tags, so no asset changes.',
    action: 'Delete',
    danger: true,
    submit: () => api.tagTypes.delete(tagTypeName),
  });
}
