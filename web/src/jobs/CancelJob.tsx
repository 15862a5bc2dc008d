import { Button, type ButtonProps } from '@mantine/core';
import type { JobSummary } from '@vams/sdk';
import type { ReactNode } from 'react';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { confirmChange } from '../ui/dialogs.tsx';

export function CancelJob({ job, ...look }: { job: JobSummary } & ButtonProps): ReactNode {
  const subject = { ...job, jobType: job.type };
  const may = useMay({ cancel: 'DELETE /database/{databaseId}/jobs/{jobId}' }, subject);
  const confirm = (): void =>
    confirmChange({
      title: `Stop “${job.title}”?`,
      text:
        job.type === 'plmxml-import'
          ? 'What has been imported so far stays. Importing the same export again completes it.'
          : 'Nothing is kept of the work done so far.',
      action: 'Stop the job',
      danger: true,
      submit: () => api.jobs.cancel(job),
    });
  return (
    may.cancel && (
      <Button variant="default" onClick={confirm} {...look}>
        Stop
      </Button>
    )
  );
}
