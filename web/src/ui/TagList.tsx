import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';

export function TagList({ tags, most = 3 }: { tags: string[]; most?: number }): ReactNode {
  const hidden = tags.slice(most);
  return (
    <Group gap={4}>
      {tags.slice(0, most).map((tag) => (
        <Badge key={tag} color="gray" maw="10rem">
          {tag}
        </Badge>
      ))}
      {hidden.length > 0 && (
        <Badge color="gray" title={hidden.join(', ')}>
          +{hidden.length}
        </Badge>
      )}
    </Group>
  );
}
