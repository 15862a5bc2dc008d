import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  badge?: ReactNode;
  text?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Section({ title, badge, text, actions, children }: Props): ReactNode {
  return (
    <Paper component="section" withBorder p="lg">
      <Stack gap="sm">
        <Group justify="space-between">
          <Stack gap={2} flex="1 1 16rem">
            <Group gap="xs">
              <Title order={2} size="h3">
                {title}
              </Title>
              {badge}
            </Group>
            {text && (
              <Text size="sm" c="dimmed">
                {text}
              </Text>
            )}
          </Stack>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
        {children}
      </Stack>
    </Paper>
  );
}
