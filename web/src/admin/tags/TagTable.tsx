import { Anchor, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { Tag } from '@vams/sdk';
import { Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api } from '../../api/session.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { confirmChange } from '../../ui/dialogs.tsx';
import { EditMenu } from '../../ui/EditMenu.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { holdsWords } from '../../ui/FilterInput.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { NoMatch } from '../../ui/NoMatch.tsx';
import { openTagForm } from './forms.tsx';

const COLUMNS: Column<Tag>[] = [
  {
    title: 'Tag',
    sortBy: ({ tagName }) => tagName,
    cell: ({ tagName }) => (
      <Text size="sm" fw={500}>
        {tagName}
      </Text>
    ),
  },
  {
    title: 'Type',
    sortBy: ({ tagTypeName }) => tagTypeName,
    cell: ({ tagTypeName }) => tagTypeName,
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
    title: 'Use',
    kind: 'actions',
    cell: ({ tagName }) => (
      <Anchor
        component={Link}
        to={`/search?kind=asset&archived=1&tag=${encodeURIComponent(tagName)}`}
      >
        Find assets
      </Anchor>
    ),
  },
  {
    title: 'Actions',
    kind: 'actions',
    cell: (tag) => (
      <EditMenu
        of={tag.tagName}
        subject={tag}
        routes={{ edit: 'PUT /tags', delete: 'DELETE /tags/{tagName}' }}
        onEdit={() => openTagForm(tag)}
        onDelete={() => confirmDelete(tag)}
      />
    ),
  },
];

const none = (
  <Empty icon={Tags} title="No tags yet">
    Each tag has a type. Make a type such as Status, then tags such as draft and released.
  </Empty>
);

export function TagTable({ words }: { words: string }): ReactNode {
  const tags = useQuery({
    queryKey: ['tags'],
    queryFn: () => Array.fromAsync(api.tags.all(), withPlainType),
  });
  return (
    <Loaded query={tags}>
      {(all) => (
        <DataTable
          label="Tags"
          columns={COLUMNS}
          rows={all.filter((tag) => holdsWords(words, ...Object.values(tag)))}
          keyOf={({ tagName }) => tagName}
          empty={all.length > 0 ? <NoMatch /> : none}
        />
      )}
    </Loaded>
  );
}

/** The list marks a required type. */
function withPlainType(tag: Tag): Tag {
  return { ...tag, tagTypeName: tag.tagTypeName.replace(' [R]', '') };
}

function confirmDelete({ tagName }: Tag): void {
  confirmChange({
    title: `Delete ${tagName}?`,
    text: 'A tag can be deleted only when no asset or link carries it.',
    action: 'Delete',
    danger: true,
    submit: () => api.tags.delete(tagName),
  });
}
