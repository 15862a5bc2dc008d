import { Anchor, Badge, Button, Group, Menu, Stack, Switch, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { AssetVersionSummary } from '@vams/sdk';
import { Archive, ArchiveRestore, GitCompareArrows, Pencil, Plus, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { useChange } from '../../api/queries.ts';
import { api } from '../../api/session.ts';
import { assetAddress } from '../../app/addresses.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { RowMenu } from '../../ui/RowMenu.tsx';
import { Time } from '../../ui/Time.tsx';
import { keyOf, useScope } from '../scope.ts';
import { openCompareDialog } from './CompareDialog.tsx';
import { openRevertDialog, openVersionDialog } from './version-dialogs.tsx';

export default function VersionsTab(): ReactNode {
  const { asset, may } = useScope();
  const [showArchived, setShowArchived] = useState(false);
  const query = useQuery({
    queryKey: ['asset versions', keyOf(asset)],
    queryFn: () => Array.fromAsync(api.assetVersions.all(asset, { showArchived: true })),
  });
  const versions = query.data ?? [];

  const columns: Column<AssetVersionSummary>[] = [
    {
      title: 'Version',
      cell: ({ Version, versionAlias, isCurrent, isArchived }) => (
        <Group gap={6} wrap="nowrap">
          <Anchor
            component={Link}
            to={`${assetAddress(asset)}?version=${Version}`}
            size="sm"
            fw={500}
            textWrap="nowrap"
          >
            Version {Version}
          </Anchor>
          {versionAlias && <Badge color="gray">{versionAlias}</Badge>}
          {isCurrent && <Badge>Latest</Badge>}
          {isArchived && <Badge color="yellow">Archived</Badge>}
        </Group>
      ),
    },
    { title: 'Comment', width: '40%', cell: ({ Comment }) => Comment },
    { title: 'Files', kind: 'number', cell: ({ fileCount }) => fileCount.toLocaleString() },
    { title: 'By', cell: ({ createdBy }) => createdBy },
    { title: 'Made', cell: ({ DateModified }) => <Time value={DateModified} /> },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (version) => <VersionMenu version={version} all={versions} />,
    },
  ];

  return (
    <Stack gap="sm" pb="lg">
      <Group gap="sm">
        <Text size="sm" c="dimmed" flex="1 1 16rem">
          A version records the files and the metadata at one moment, and copies no bytes.
        </Text>
        {versions.some(({ isArchived }) => isArchived) && (
          <Switch
            label="Show archived"
            checked={showArchived}
            onChange={({ target }) => setShowArchived(target.checked)}
          />
        )}
        {query.data && (
          <Button
            variant="default"
            size="xs"
            leftSection={<GitCompareArrows />}
            onClick={() => openCompareDialog(asset, versions, versions[0]!)}
          >
            Compare
          </Button>
        )}
        {may.createVersion && (
          <Button
            variant="default"
            size="xs"
            leftSection={<Plus />}
            onClick={() => openVersionDialog(asset)}
          >
            New version
          </Button>
        )}
      </Group>
      <Loaded query={query}>
        {(all) => (
          <DataTable
            label="Versions"
            columns={columns}
            rows={all.filter(({ isArchived }) => showArchived || !isArchived)}
            keyOf={({ Version }) => Version}
            empty={null}
          />
        )}
      </Loaded>
    </Stack>
  );
}

function VersionMenu({
  version,
  all,
}: {
  version: AssetVersionSummary;
  all: AssetVersionSummary[];
}): ReactNode {
  const scope = useScope();
  const { asset, may } = scope;
  const { Version: assetVersionId, isArchived, isCurrent } = version;
  const archiving = useChange(() =>
    api.assetVersions[isArchived ? 'unarchive' : 'archive']({ ...asset, assetVersionId }),
  );
  return (
    <RowMenu of={`version ${assetVersionId}`}>
      <Menu.Item
        leftSection={<GitCompareArrows />}
        onClick={() => openCompareDialog(asset, all, version)}
      >
        Compare
      </Menu.Item>
      {may.editVersion && (
        <Menu.Item leftSection={<Pencil />} onClick={() => openVersionDialog(asset, version)}>
          Edit
        </Menu.Item>
      )}
      {may.revertVersion && (
        <Menu.Item leftSection={<Undo2 />} onClick={() => openRevertDialog(scope, assetVersionId)}>
          Revert to this
        </Menu.Item>
      )}
      {may.archiveVersion && !isCurrent && (
        <Menu.Item
          leftSection={isArchived ? <ArchiveRestore /> : <Archive />}
          onClick={() => archiving.mutate()}
        >
          {isArchived ? 'Restore' : 'Archive'}
        </Menu.Item>
      )}
    </RowMenu>
  );
}
