import { Badge, Box, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatSize } from '../ui/format.ts';
import { TagList } from '../ui/TagList.tsx';
import classes from './ItemGrid.module.css';
import { addressOf, type Item } from './items.ts';
import { Thumbnail } from './Thumbnail.tsx';

export interface ItemListProps {
  label: string;
  items: Item[];
  withDatabase: boolean;
}

export function ItemGrid({ label, items, withDatabase }: ItemListProps): ReactNode {
  return (
    <ul className={classes.grid} aria-label={label}>
      {items.map((item) => (
        <Card key={addressOf(item)} item={item} withDatabase={withDatabase} />
      ))}
    </ul>
  );
}

function Card({ item, withDatabase }: { item: Item; withDatabase: boolean }): ReactNode {
  const { name, detail, databaseId, file, tags, archived } = item;
  const facts = [withDatabase && databaseId, file && formatSize(file.size)].filter(Boolean);
  return (
    <Paper component="li" withBorder className={classes.card}>
      <Thumbnail item={item} />
      {archived && (
        <Badge color="yellow" className={classes.archived}>
          Archived
        </Badge>
      )}
      <Stack gap={1} p="sm">
        <Text
          component={Link}
          to={addressOf(item)}
          title={`${name}\n${detail}`}
          size="sm"
          fw={550}
          truncate
          className={classes.link}
        >
          {name}
        </Text>
        <Text size="xs" c="dimmed" truncate>
          {detail}
        </Text>
        {facts.length > 0 && (
          <Text size="xs" c="dimmed" truncate>
            {facts.join(' · ')}
          </Text>
        )}
        {tags.length > 0 && (
          <Box mt={6}>
            <TagList tags={tags} most={2} />
          </Box>
        )}
      </Stack>
    </Paper>
  );
}
