import { Badge, Button, Group, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { Asset } from '@vams/sdk';
import { PanelRight } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { useParams } from 'react-router';
import { api } from '../api/session.ts';
import { databaseAddress } from '../app/addresses.ts';
import { Loaded, Loading } from '../ui/Loaded.tsx';
import { Page } from '../ui/Page.tsx';
import { TagList } from '../ui/TagList.tsx';
import { ArchivedAsset } from './ArchivedAsset.tsx';
import { AssetActions } from './AssetActions.tsx';
import classes from './AssetPage.module.css';
import { FilesTab } from './files/FilesTab.tsx';
import { keyOf, ScopeContext, useScope, useScopeOf } from './scope.ts';

const TABS = [
  { id: 'files', label: 'Files', Content: FilesTab },
  { id: 'details', label: 'Details', Content: lazy(() => import('./DetailsTab.tsx')) },
  { id: 'links', label: 'Links', Content: lazy(() => import('./links/LinksTab.tsx')) },
  { id: 'versions', label: 'Versions', Content: lazy(() => import('./versions/VersionsTab.tsx')) },
];

export default function AssetPage(): ReactNode {
  const { databaseId = '', assetId = '' } = useParams();
  const query = useQuery({
    queryKey: ['asset page', keyOf({ databaseId, assetId })],
    queryFn: () => api.assets.get({ databaseId, assetId }, { showArchived: true }),
  });
  if (query.data) return <LoadedAsset asset={query.data} />;
  return (
    <Page title="Asset" trail={trailTo(databaseId)}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}

function LoadedAsset({ asset }: { asset: Asset }): ReactNode {
  const archived = asset.status === 'archived';
  return (
    <ScopeContext value={useScopeOf(asset)}>
      <Page
        fill
        title={asset.assetName}
        trail={trailTo(asset.databaseId)}
        badges={
          <>
            {archived && <Badge color="yellow">Archived</Badge>}
            {!asset.isDistributable && <Badge color="yellow">Not distributable</Badge>}
            <TagList tags={asset.tags} most={5} />
          </>
        }
        actions={!archived && <AssetActions />}
      >
        {archived ? <ArchivedAsset /> : <AssetTabs />}
      </Page>
    </ScopeContext>
  );
}

function AssetTabs(): ReactNode {
  const { tab, inspecting, show } = useScope();
  const { id, Content } = TABS.find((each) => each.id === tab) ?? TABS[0]!;
  return (
    <Tabs
      value={id}
      onChange={(next) => show({ tab: next !== 'files' && next })}
      className={classes.tabs}
    >
      <Group gap={0} wrap="nowrap" className={classes.bar}>
        <Tabs.List flex={1}>
          {TABS.map((each) => (
            <Tabs.Tab key={each.id} value={each.id}>
              {each.label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {id === 'files' && (
          <Button
            variant={inspecting ? 'light' : 'subtle'}
            color="gray"
            size="compact-sm"
            fw={400}
            leftSection={<PanelRight />}
            aria-pressed={inspecting}
            onClick={() => show({ inspect: !inspecting && '1' }, { replace: true })}
          >
            File details
          </Button>
        )}
      </Group>
      <Tabs.Panel value={id} className={classes.panel}>
        <Suspense key={id} fallback={<Loading />}>
          <Content />
        </Suspense>
      </Tabs.Panel>
    </Tabs>
  );
}

function trailTo(databaseId: string): { label: string; to: string }[] {
  return [
    { label: 'Databases', to: '/databases' },
    { label: databaseId, to: databaseAddress(databaseId) },
  ];
}
