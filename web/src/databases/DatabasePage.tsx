import { Badge, Button, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { Database } from '@vams/sdk';
import { Workflow } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { Link, useParams } from 'react-router';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { AssetBrowser } from '../browse/AssetBrowser.tsx';
import { NewAssetButton } from '../browse/NewAsset.tsx';
import { useAddressState } from '../ui/address-state.ts';
import { Loaded, Loading } from '../ui/Loaded.tsx';
import { Page } from '../ui/Page.tsx';
import { DatabaseMenu } from './DatabaseMenu.tsx';

const MetadataEditor = lazy(async () => ({
  default: (await import('../metadata/MetadataEditor.tsx')).MetadataEditor,
}));

export default function DatabasePage(): ReactNode {
  const databaseId = useParams().databaseId!;
  const query = useQuery({
    queryKey: ['database', databaseId],
    queryFn: () => api.databases.get(databaseId),
  });
  return <Loaded query={query}>{(database) => <Contents database={database} />}</Loaded>;
}

function Contents({ database }: { database: Database }): ReactNode {
  const { databaseId, description, restrictFileUploadsToExtensions: extensions } = database;
  const [params, change] = useAddressState();
  const may = useMay(
    { describe: 'PUT /database/{databaseId}/metadata', seeJobs: 'GET /database/{databaseId}/jobs' },
    database,
  );
  return (
    <Page
      title={databaseId}
      description={description}
      trail={[{ label: 'Databases', to: '/databases' }]}
      badges={
        extensions &&
        !/\.all\b/.test(extensions) && (
          <Badge color="gray" maw="20rem" title={extensions}>
            Only {extensions.replaceAll(/,\s*/g, ' ')}
          </Badge>
        )
      }
      actions={
        <>
          {may.seeJobs && (
            <Button
              component={Link}
              to={`/jobs?database=${databaseId}`}
              variant="default"
              leftSection={<Workflow />}
            >
              Jobs
            </Button>
          )}
          <NewAssetButton databaseId={databaseId} />
          <DatabaseMenu database={database} />
        </>
      }
    >
      <Tabs
        keepMounted={false}
        value={params.get('tab') === 'metadata' ? 'metadata' : 'assets'}
        onChange={(tab) => change({ tab: tab !== 'assets' && tab })}
      >
        <Tabs.List mb="md">
          <Tabs.Tab value="assets">Assets</Tabs.Tab>
          <Tabs.Tab value="metadata">Metadata</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="assets">
          <AssetBrowser databaseId={databaseId} />
        </Tabs.Panel>
        <Tabs.Panel value="metadata" maw="56rem">
          <Suspense fallback={<Loading />}>
            <MetadataEditor owner={{ databaseId }} readOnly={!may.describe} />
          </Suspense>
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
