import { Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Says that what is shown is not the current state. The children are ways out. */
export function Notice({ text, children }: { text: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <Paper role="status" bg="var(--mantine-color-yellow-light)" px="sm" py={6}>
      <Group gap={6} mih={26}>
        <Text size="sm" flex="1 1 14rem">
          {text}
        </Text>
        {children}
      </Group>
    </Paper>
  );
}
