import { Alert, Button, Group, Text } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { AssetParams, BUILD_RECORD_KEY, BuildChanges, JobParams, JobResult } from '@vams/sdk';
import { CircleAlert, CircleCheck, History } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { countOf } from '../ui/format.ts';
import { type Built, openRebuildDialog } from './RebuildDialog.tsx';

const RECORD: typeof BUILD_RECORD_KEY = '/vams-build.json';

/** Whether the parts of a built asset have changed since. Nothing for any other asset. */
export function BuildStatus({ asset: { databaseId, assetId } }: { asset: AssetParams }): ReactNode {
  const asset = { databaseId, assetId };
  const { data: isBuilt } = useQuery({
    queryKey: ['has a build record', asset],
    queryFn: async () => {
      const { files } = await api.files.list(asset, { prefix: RECORD, pageSize: 1 });
      return files[0]?.key === RECORD;
    },
  });
  const report = useQuery({
    queryKey: ['build changes', asset],
    queryFn: () => api.builds.changesOfAsset(asset),
    enabled: isBuilt === true,
  });
  return isBuilt && <Status report={report} built={{ databaseId, from: { assetId } }} />;
}

export function JobBuildStatus({ job, result }: { job: JobParams; result: JobResult }): ReactNode {
  const { databaseId, jobId } = job;
  const report = useQuery({
    queryKey: ['build changes', { databaseId, jobId }],
    queryFn: () => api.builds.changesOfJob(job),
  });
  const built = { databaseId, from: { jobId }, modelName: result.outputs[0]!.name };
  return <Status report={report} built={built} />;
}

interface Props {
  report: UseQueryResult<BuildChanges>;
  built: Built;
}

function Status({ report: { data, error }, built }: Props): ReactNode {
  if (!data || data.upToDate) {
    const text = data
      ? `Up to date with the ${countOf(data.totalAssets, 'asset')} that it was built from`
      : error
        ? `Its parts could not be checked. ${error.message}`
        : 'Checking its parts for changes…';
    const icon = error ? <CircleAlert /> : <History />;
    return (
      <Group gap={6} wrap="nowrap" c="dimmed">
        {data ? <CircleCheck color="var(--mantine-color-green-text)" /> : icon}
        <Text size="sm">{text}</Text>
      </Group>
    );
  }
  const names = [...new Set(data.changes.map(({ assetName }) => assetName))];
  const named = names.length > 2 ? [names[0]!, `${names.length - 1} more assets`] : names;
  return (
    <Alert color="yellow" py={6} px="sm" role="status" flex="none">
      <Group gap="xs" wrap="nowrap">
        <History color="var(--mantine-color-yellow-text)" />
        <Text size="sm" flex={1} truncate>
          {named.join(' and ')} {names.length > 1 ? 'have' : 'has'} changed since this was built
        </Text>
        <Button variant="default" size="compact-sm" onClick={() => openRebuildDialog(built, data)}>
          Review changes
        </Button>
      </Group>
    </Alert>
  );
}
