import { Alert, Paper, Text } from '@mantine/core';
import type { Job, JobParams } from '@vams/sdk';
import { Ban, CircleAlert, CloudOff, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { Empty } from '../ui/Empty.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Page } from '../ui/Page.tsx';
import { Time } from '../ui/Time.tsx';
import { CancelJob } from './CancelJob.tsx';
import { ImportAction, ImportResult } from './ImportResult.tsx';
import { durationOf, JobStatus, PhaseProgress } from './JobStatus.tsx';
import { ModelAction, ModelResult } from './ModelResult.tsx';
import { PreviewResult } from './PreviewResult.tsx';
import { isActive, useJob } from './queries.ts';
import { LinesSection } from './sections.tsx';

const PROBLEM = <CircleAlert color="var(--mantine-color-red-text)" />;
const WARNING = <TriangleAlert color="var(--mantine-color-yellow-text)" />;

export default function JobPage(): ReactNode {
  const ref = useParams() as JobParams;
  const query = useJob(ref);
  const job = query.data;
  const trail = [
    { label: 'Jobs', to: '/jobs' },
    { label: ref.databaseId, to: `/jobs?${new URLSearchParams({ database: ref.databaseId })}` },
  ];
  return (
    <Page
      title={job?.title ?? 'Job'}
      trail={trail}
      badges={<div role="status">{job && <JobStatus job={job} />}</div>}
      description={job && <Origin job={job} />}
      actions={job && <Action job={job} />}
    >
      {job && isActive(job) && query.error && (
        <Alert color="yellow" icon={<CloudOff />} p="sm">
          The progress cannot be read just now. {query.error.message}
        </Alert>
      )}
      <Loaded query={query}>{(loaded) => <Outcome job={loaded} />}</Loaded>
    </Page>
  );
}

function Origin({ job }: { job: Job }): ReactNode {
  const duration = durationOf(job);
  return (
    <>
      {job.submittedBy} · <Time value={job.createdAt} />
      {duration && ` · took ${duration}`}
      {job.attempts > 1 && ` · attempt ${job.attempts}`}
    </>
  );
}

function Action({ job }: { job: Job }): ReactNode {
  const { result } = job;
  if (isActive(job)) return <CancelJob job={job} />;
  if (result?.plmxmlImport) return <ImportAction job={job} result={result.plmxmlImport} />;
  return result?.build && <ModelAction job={job} result={result} />;
}

function Outcome({ job }: { job: Job }): ReactNode {
  const { result, error } = job;
  if (isActive(job)) {
    return (
      <Paper withBorder p="md">
        <PhaseProgress {...job.progress} />
        <Text size="xs" c="dimmed" mt="sm">
          The job runs on the server, so you can leave this page.
        </Text>
      </Paper>
    );
  }
  if (job.status === 'cancelled') {
    return (
      <Paper withBorder>
        <Empty icon={Ban} title="The job was stopped">
          {job.type === 'plmxml-import'
            ? 'What it had imported stays. Importing the same export again completes it.'
            : job.type === 'preview'
              ? 'The previews that it had saved stay.'
              : 'Nothing was made.'}
        </Empty>
      </Paper>
    );
  }
  const imported = result?.plmxmlImport;
  const faults = error && (error.problems.length > 0 ? error.problems : [error.message]);
  const findings = (
    <>
      <LinesSection
        label="Problems"
        icon={PROBLEM}
        lines={faults ?? imported?.problems ?? []}
        total={imported?.totalProblems}
      />
      <LinesSection label="Warnings" icon={WARNING} lines={job.warnings} />
    </>
  );
  if (result?.preview) {
    return (
      <>
        <PreviewResult job={job} result={result.preview} />
        {findings}
      </>
    );
  }
  if (imported) return <ImportResult job={job} result={imported} findings={findings} />;
  return result?.build ? <ModelResult job={job} result={result} findings={findings} /> : findings;
}
