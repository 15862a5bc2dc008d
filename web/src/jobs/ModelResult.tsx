import { ActionIcon, Anchor, Button, Code, Text } from '@mantine/core';
import type { Job, JobResult } from '@vams/sdk';
import { Box, Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { jobOutputUrl, saveUrl } from '../api/streams.ts';
import { assetAddress } from '../app/addresses.ts';
import { type Column, DataTable } from '../ui/DataTable.tsx';
import { formatSize } from '../ui/format.ts';
import { Time } from '../ui/Time.tsx';
import { BuildStatus, JobBuildStatus } from './BuildStatus.tsx';
import { useMayStartJobs } from './queries.ts';
import { openKeepDialog } from './RebuildDialog.tsx';
import { Figures, Section } from './sections.tsx';

type Output = JobResult['outputs'][number];

interface Props {
  job: Job;
  result: JobResult;
}

/** The viewer shows the files of assets, so a model that has none is first given one. */
export function ModelAction({ job, result: { asset, outputs } }: Props): ReactNode {
  const mayStart = useMayStartJobs(job.databaseId);
  const { name } = outputs[0]!;
  if (!asset) {
    return mayStart && <Button onClick={() => openKeepDialog(job, name)}>Keep as an asset</Button>;
  }
  return (
    <Button component={Link} to={assetAddress(asset, { file: `/${name}` })} leftSection={<Box />}>
      Open in the viewer
    </Button>
  );
}

export function ModelResult({ job, result, findings }: Props & { findings: ReactNode }): ReactNode {
  const { asset, build, bomAssembly, glbCombine } = result;
  const models = bomAssembly?.assemblies ?? (glbCombine && [glbCombine]);
  const { converted, cached } = build!;
  return (
    <>
      {asset ? <BuildStatus asset={asset} /> : <JobBuildStatus job={job} result={result} />}
      <Figures
        of={{
          Assets: build!.assets,
          'Model files': build!.models,
          Placements: models?.reduce((sum, { placements }) => sum + placements, 0),
          'Converted now': converted || undefined,
          'Converted before': cached || undefined,
          'Matrices read as': bomAssembly?.matrixLayout,
        }}
      />
      {findings}
      <Outputs job={job} result={result} />
    </>
  );
}

function Outputs({ job, result }: Props): ReactNode {
  const { asset, outputs, outputsExpireAt, build } = result;
  const [now] = useState(Date.now);
  const expired = outputsExpireAt !== undefined && Date.parse(outputsExpireAt) < now;
  const save = async (name: string): Promise<void> => saveUrl(await jobOutputUrl(job, name), name);
  const columns: Column<Output>[] = [
    {
      title: 'File',
      cell: ({ name }) =>
        asset ? (
          <Anchor component={Link} to={assetAddress(asset, { file: `/${name}` })} inherit fw={500}>
            {name}
          </Anchor>
        ) : (
          name
        ),
    },
    { title: 'SHA-256', cell: ({ sha256 }) => <Code title={sha256}>{sha256.slice(0, 12)}</Code> },
    { title: 'Size', kind: 'number', cell: ({ size }) => formatSize(size) },
    {
      title: 'Actions',
      kind: 'actions',
      cell: ({ name }) =>
        (!expired || name === build!.record) && (
          <ActionIcon aria-label={`Download ${name}`} onClick={() => void save(name)}>
            <Download />
          </ActionIcon>
        ),
    },
  ];
  return (
    <Section title="Files">
      <DataTable
        label="Files"
        columns={columns}
        rows={outputs}
        keyOf={({ name }) => name}
        empty={null}
      />
      {!asset && outputsExpireAt && (
        <Text size="xs" c="dimmed">
          Models {expired ? 'were' : 'are'} kept until <Time value={outputsExpireAt} />. The build
          record stays, and gives the same bytes again.
        </Text>
      )}
    </Section>
  );
}
