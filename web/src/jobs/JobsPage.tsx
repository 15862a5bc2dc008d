import { Anchor, Box, Button, Center, Group, Select, Text } from '@mantine/core';
import type { JobSummary } from '@vams/sdk';
import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useDatabases } from '../api/catalogue.ts';
import { databaseAddress, jobAddress } from '../app/addresses.ts';
import { useAddressState } from '../ui/address-state.ts';
import { type Column, DataTable } from '../ui/DataTable.tsx';
import { Empty } from '../ui/Empty.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Page } from '../ui/Page.tsx';
import { Time } from '../ui/Time.tsx';
import { CancelJob } from './CancelJob.tsx';
import { durationOf, JobStatus, PhaseProgress } from './JobStatus.tsx';
import { isActive, useJobs } from './queries.ts';
import { StartMenu } from './StartMenu.tsx';

const COLUMNS: Column<JobSummary>[] = [
  {
    title: 'Job',
    cell: (job) => (
      <Box miw={140} style={{ overflowWrap: 'anywhere' }}>
        <Anchor component={Link} to={jobAddress(job)} inherit fw={500}>
          {job.title}
        </Anchor>
        {job.error && (
          <Text size="xs" c="dimmed" lineClamp={1} maw={480}>
            {job.error.problems[0] ?? job.error.message}
          </Text>
        )}
      </Box>
    ),
  },
  {
    title: 'Status',
    cell: (job) =>
      job.status === 'running' ? <PhaseProgress {...job.progress} /> : <JobStatus job={job} />,
  },
  {
    title: 'Database',
    cell: ({ databaseId }) => (
      <Anchor component={Link} to={databaseAddress(databaseId)} inherit c="inherit">
        {databaseId}
      </Anchor>
    ),
  },
  { title: 'By', cell: ({ submittedBy }) => submittedBy },
  { title: 'Submitted', cell: ({ createdAt }) => <Time value={createdAt} /> },
  {
    title: 'Took',
    kind: 'number',
    cell: (job) => (isActive(job) ? <CancelJob job={job} size="compact-xs" /> : durationOf(job)),
  },
];

export default function JobsPage(): ReactNode {
  const [params, change] = useAddressState();
  const databaseId = params.get('database') ?? undefined;
  const databases = useDatabases();
  const jobs = useJobs(databaseId);
  const empty = (
    <Empty icon={Workflow} title="No jobs yet">
      A job assembles a bill of materials, combines linked assets or imports a PLM export. It runs
      on the server, so you can leave the page.
    </Empty>
  );
  return (
    <Page
      title="Jobs"
      description="Assemblies and imports, newest first"
      actions={<StartMenu databaseId={databaseId} />}
    >
      <Group>
        <Select
          aria-label="Database"
          placeholder="All databases"
          data={databases.data?.map((each) => each.databaseId)}
          value={databaseId ?? null}
          onChange={(database) => change({ database })}
          searchable
          clearable
        />
      </Group>
      <Loaded query={jobs}>
        {({ pages }) => (
          <DataTable
            label="Jobs"
            columns={COLUMNS}
            rows={pages.flatMap(({ Items }) => Items)}
            keyOf={({ jobId }) => jobId}
            empty={empty}
          />
        )}
      </Loaded>
      {jobs.hasNextPage && (
        <Center>
          <Button
            variant="subtle"
            loading={jobs.isFetchingNextPage}
            onClick={() => void jobs.fetchNextPage()}
          >
            Show older jobs
          </Button>
        </Center>
      )}
    </Page>
  );
}
