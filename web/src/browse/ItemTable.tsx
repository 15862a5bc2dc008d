import { Anchor, Badge, Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { databaseAddress } from '../app/addresses.ts';
import { type Column, DataTable } from '../ui/DataTable.tsx';
import { formatSize } from '../ui/format.ts';
import { TagList } from '../ui/TagList.tsx';
import { Time } from '../ui/Time.tsx';
import type { ItemListProps } from './ItemGrid.tsx';
import { addressOf, type Item, typeLabel } from './items.ts';
import { Thumbnail } from './Thumbnail.tsx';

export function ItemTable({ label, items, withDatabase }: ItemListProps): ReactNode {
  const columns: (Column<Item> | false)[] = [
    { title: 'Name', cell: (item) => <Name item={item} /> },
    withDatabase && {
      title: 'Database',
      cell: ({ databaseId }) => (
        <Anchor component={Link} to={databaseAddress(databaseId)} c="dimmed">
          {databaseId}
        </Anchor>
      ),
    },
    { title: 'Type', minor: true, cell: ({ type }) => typeLabel(type) },
    items.some(({ tags }) => tags.length > 0) && {
      title: 'Tags',
      cell: ({ tags }) => <TagList tags={tags} />,
    },
    items.some(({ file }) => file) && {
      title: 'Size',
      kind: 'number',
      cell: ({ file }) => file && formatSize(file.size),
    },
    {
      title: 'Changed',
      minor: true,
      kind: 'number',
      cell: ({ modifiedAt }) => <Time value={modifiedAt} />,
    },
  ];
  return (
    <DataTable
      label={label}
      columns={columns.filter((column) => column !== false)}
      rows={items}
      keyOf={addressOf}
      empty={null}
    />
  );
}

function Name({ item }: { item: Item }): ReactNode {
  return (
    <Group gap="sm" wrap="nowrap">
      <Thumbnail item={item} small />
      <Box miw="9rem" style={{ overflowWrap: 'anywhere' }}>
        <Anchor component={Link} to={addressOf(item)} fw={500}>
          {item.name}
        </Anchor>
        {item.archived && (
          <Badge color="yellow" ml="xs">
            Archived
          </Badge>
        )}
        <Text size="xs" c="dimmed" lineClamp={1}>
          {item.detail}
        </Text>
      </Box>
    </Group>
  );
}
