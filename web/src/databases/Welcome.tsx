import { Button, Group, Paper, Progress, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Refusal } from '../ui/Problem.tsx';
import { openDatabaseForm } from './DatabaseForm.tsx';
import type { Example } from './example.ts';
import drawing from './quadcopter.svg';

export function Welcome({ example: { change, progress, load } }: { example: Example }): ReactNode {
  return (
    <Paper withBorder px="md" py={64}>
      <Stack align="center" maw="28rem" mx="auto" gap="sm">
        <img src={drawing} alt="" width={320} height={190} />
        <Title order={2}>Start with an example product</Title>
        <Text c="dimmed" size="sm" ta="center">
          Store the parts of a quadcopter, assemble them from their bill of materials, and open the
          result in the viewer.
        </Text>
        <Refusal error={change.error} />
        {change.isPending || change.isSuccess ? (
          <Stack w="18rem" gap={6} mt="sm">
            <Progress value={progress.percent} aria-label="Loading the example" />
            <Text role="status" size="xs" c="dimmed" ta="center">
              {progress.text}
            </Text>
          </Stack>
        ) : (
          <Group gap="xs" mt="xs" justify="center">
            <Button onClick={load}>{change.isError ? 'Try again' : 'Load the example'}</Button>
            {change.isError ? (
              <Button variant="default" onClick={change.reset}>
                Cancel
              </Button>
            ) : (
              <Button variant="default" onClick={() => openDatabaseForm()}>
                Start with my own files
              </Button>
            )}
          </Group>
        )}
      </Stack>
    </Paper>
  );
}
