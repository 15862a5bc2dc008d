import { Badge, Group, Progress, Stack, Text } from '@mantine/core';
import type { JobSummary } from '@vams/sdk';
import type { ReactNode } from 'react';
import { countOf } from '../ui/format.ts';

const STATUSES: Record<JobSummary['status'], [label: string, color: string]> = {
  queued: ['Queued', 'gray'],
  running: ['Running', 'blue'],
  succeeded: ['Succeeded', 'green'],
  failed: ['Failed', 'red'],
  cancelled: ['Cancelled', 'gray'],
};

export function JobStatus({ job }: { job: JobSummary }): ReactNode {
  const flawed = job.status === 'succeeded' && job.totalProblems > 0;
  const [label, color] = flawed
    ? [countOf(job.totalProblems, 'problem'), 'yellow']
    : STATUSES[job.status];
  return (
    <Badge color={color} miw="max-content">
      {label}
    </Badge>
  );
}

export function PhaseProgress({ phase, done, total }: JobSummary['progress']): ReactNode {
  const percent = total > 0 ? Math.floor((100 * done) / total) : undefined;
  return (
    <Stack gap={4} miw={150}>
      <Group justify="space-between" gap="xs" wrap="nowrap">
        <Text size="xs" truncate>
          {phase}
        </Text>
        {percent !== undefined && (
          <Text size="xs" c="dimmed">
            {percent}%
          </Text>
        )}
      </Group>
      <Progress.Root size="sm">
        <Progress.Section
          aria-label={phase}
          value={percent ?? 100}
          animated={percent === undefined}
          aria-valuenow={percent}
          aria-valuetext={undefined}
        />
      </Progress.Root>
    </Stack>
  );
}

/** Nothing until the job has ended. */
export function durationOf({ startedAt, finishedAt }: JobSummary): string | undefined {
  if (!startedAt || !finishedAt) return undefined;
  const seconds = (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000;
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)}\u00A0s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}
