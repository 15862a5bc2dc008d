import { Alert, Anchor, Button, Text } from '@mantine/core';
import type { ImportTally, Job, PlmXmlImportResult as Result } from '@vams/sdk';
import { Combine, Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { useChange } from '../api/queries.ts';
import { api, useUserId } from '../api/session.ts';
import { assetAddress, jobAddress } from '../app/addresses.ts';
import { type Column, DataTable } from '../ui/DataTable.tsx';
import { countOf } from '../ui/format.ts';
import { openCombineDialog } from './CombineDialog.tsx';
import { useMayStartJobs } from './queries.ts';
import { LinesSection, Section } from './sections.tsx';

type Subject = keyof Result['counts'];
type Root = Result['roots'][number];

const SUBJECTS: Record<Subject, string> = {
  assets: 'Assets',
  geometryFiles: 'Geometry files',
  xmlFiles: 'XML files',
  metadata: 'Metadata items',
  links: 'Links',
  linkMetadata: 'Link metadata items',
};

const FATES: Record<keyof ImportTally, string> = {
  created: 'New',
  updated: 'Changed',
  removed: 'Removed',
  unchanged: 'Unchanged',
  failed: 'Failed',
};

interface Props {
  job: Job;
  result: Result;
}

/** The next step: after a dry run the import, and after that the product. */
export function ImportAction({ job, result }: Props): ReactNode {
  const { databaseId } = job;
  const navigate = useNavigate();
  // An upload serves only the one who made it.
  const isOwn = useUserId() === job.submittedBy;
  const carryOut = useChange(
    () => api.jobs.submit(databaseId, { ...result.request, dryRun: false }),
    { onSuccess: (next) => void navigate(jobAddress(next)) },
  );
  if (!useMayStartJobs(databaseId)) return null;
  if (result.dryRun) {
    return (
      isOwn &&
      result.totalChanges > 0 && (
        <Button loading={carryOut.isPending} onClick={() => carryOut.mutate()}>
          Import now
        </Button>
      )
    );
  }
  if (result.roots.length !== 1) return null;
  const { assetId, assetName } = result.roots[0]!;
  if (!assetId) return null;
  return (
    <Button
      leftSection={<Combine />}
      onClick={() => openCombineDialog({ databaseId, assetId, assetName })}
    >
      Combine into one model
    </Button>
  );
}

export function ImportResult({
  job,
  result,
  findings,
}: Props & { findings: ReactNode }): ReactNode {
  const { dryRun, counts, documents } = result;
  const subjects = (Object.keys(SUBJECTS) as Subject[]).filter((subject) =>
    Object.values(counts[subject]).some(Boolean),
  );
  const columns: Column<Subject>[] = [
    { title: dryRun ? 'Plan' : 'Result', cell: (subject) => SUBJECTS[subject] },
    ...Object.entries(FATES).map(([fate, title]): Column<Subject> => ({
      title,
      kind: 'number',
      width: '13%',
      cell: (subject) => <Amount of={counts[subject][fate as keyof ImportTally]} />,
    })),
  ];
  const readings = [...new Set(documents.map(({ transforms }) => transforms))];
  return (
    <>
      <Alert color="gray" icon={<Info />} p="sm" role="note">
        {dryRun && 'Nothing has been changed. '}
        {result.totalChanges === 0 && result.success && 'The database already matches the export. '}
        The export has {countOf(result.totalParts, 'part')} and {countOf(result.totalLinks, 'link')}{' '}
        in {countOf(documents.length, 'XML file')}, whose transforms were read as{' '}
        {readings.join(' or ')}.
      </Alert>
      <DataTable label="Counts" columns={columns} rows={subjects} keyOf={String} empty={null} />
      {findings}
      <Roots job={job} result={result} />
      <LinesSection
        label={dryRun ? 'Planned changes' : 'Changes'}
        lines={result.changes}
        total={result.totalChanges}
      />
    </>
  );
}

function Amount({ of }: { of: number }): ReactNode {
  return (
    <Text span inherit c={of === 0 ? 'dimmed' : undefined} fw={of === 0 ? undefined : 500}>
      {of.toLocaleString()}
    </Text>
  );
}

function Roots({ job: { databaseId }, result }: Props): ReactNode {
  const offersCombine = useMayStartJobs(databaseId) && !result.dryRun && result.roots.length > 1;
  const columns: Column<Root>[] = [
    {
      title: 'Asset',
      cell: ({ assetId, assetName }) =>
        assetId ? (
          <Anchor component={Link} to={assetAddress({ databaseId, assetId })} inherit fw={500}>
            {assetName}
          </Anchor>
        ) : (
          assetName
        ),
    },
    { title: 'Item and revision', cell: ({ itemRevision }) => itemRevision },
    {
      title: 'Actions',
      kind: 'actions',
      cell: ({ assetId, assetName }) =>
        offersCombine &&
        assetId && (
          <Button
            variant="default"
            size="compact-xs"
            onClick={() => openCombineDialog({ databaseId, assetId, assetName })}
          >
            Combine
          </Button>
        ),
    },
  ];
  return (
    <Section title="Top of the tree">
      <DataTable
        label="Top assets"
        columns={columns}
        rows={result.roots}
        keyOf={({ assetName }) => assetName}
        empty={null}
      />
    </Section>
  );
}
