import { Anchor, Badge, Button, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import {
  type AssetParams,
  type AssetUsage,
  type LinkedAsset,
  type LinkList,
  VamsApiError,
} from '@vams/sdk';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api } from '../../api/session.ts';
import { assetAddress } from '../../app/addresses.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { countOf } from '../../ui/format.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import classes from '../AssetPage.module.css';
import type { NamedAsset } from '../AssetPicker.tsx';
import { keyOf, useScope } from '../scope.ts';
import { Section } from '../Section.tsx';
import { openLinkDialog, type Relation } from './link-dialogs.tsx';
import { LinkMenu } from './LinkMenu.tsx';
import { PartTree } from './PartTree.tsx';

export default function LinksTab(): ReactNode {
  const { asset } = useScope();
  const query = useQuery({
    queryKey: ['asset links', keyOf(asset)],
    queryFn: () => readLinks(asset),
  });
  return (
    <Loaded query={query}>
      {({ children, parents, related, unauthorizedCounts: hidden, isCut }) => (
        <div className={classes.columns}>
          <Section title="Parts" actions={<Add relation="part" label="Add a part" />}>
            <PartTree parts={children} />
            {isCut && (
              <Note>The whole tree is too large to show, so these are the direct parts.</Note>
            )}
            <Hidden count={hidden.children} />
          </Section>
          <Stack gap="lg">
            <Section
              title="Where used"
              actions={<Add relation="parent" label="Add to an assembly" />}
            >
              <WhereUsed parents={parents} />
            </Section>
            <Section title="Related" actions={<Add relation="related" label="Relate an asset" />}>
              <DataTable
                label="Related assets"
                columns={[
                  { title: 'Asset', cell: (link) => <Name of={link} /> },
                  {
                    title: 'Actions',
                    kind: 'actions',
                    cell: (link) => <LinkMenu links={[link]} />,
                  },
                ]}
                rows={related}
                keyOf={({ assetLinkId }) => assetLinkId}
                empty={<Nothing>No related assets.</Nothing>}
              />
              <Hidden count={hidden.related} />
            </Section>
          </Stack>
        </div>
      )}
    </Loaded>
  );
}

function WhereUsed({ parents }: { parents: LinkedAsset[] }): ReactNode {
  const { asset } = useScope();
  const query = useQuery({
    queryKey: ['where used', keyOf(asset)],
    queryFn: () => readUsages(asset),
  });
  const direct = Map.groupBy(parents, keyOf);
  const columns: Column<AssetUsage>[] = [
    {
      title: 'Assembly',
      sortBy: ({ assetName }) => assetName,
      cell: (usage) => (
        <Name of={usage}>{usage.topLevel && <Badge color="gray">Top level</Badge>}</Name>
      ),
    },
    {
      title: 'Quantity',
      kind: 'number',
      sortBy: ({ quantity }) => quantity,
      cell: ({ quantity }) => quantity.toLocaleString(),
    },
    {
      title: 'Levels up',
      kind: 'number',
      sortBy: ({ depth }) => depth,
      cell: ({ depth }) => depth,
    },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (usage) => <LinkMenu links={direct.get(keyOf(usage)) ?? []} />,
    },
  ];
  return (
    <Loaded query={query}>
      {({ usages, hidden }) => (
        <>
          <DataTable
            label="Assemblies"
            columns={columns}
            rows={usages}
            keyOf={keyOf}
            empty={<Nothing>It is part of no assembly.</Nothing>}
          />
          <Hidden count={hidden} />
        </>
      )}
    </Loaded>
  );
}

function Add({ relation, label }: { relation: Relation; label: string }): ReactNode {
  const { asset, may } = useScope();
  if (!may.link) return null;
  return (
    <Button
      variant="default"
      size="compact-sm"
      leftSection={<Plus />}
      onClick={() => openLinkDialog(asset, relation)}
    >
      {label}
    </Button>
  );
}

function Name({ of, children }: { of: NamedAsset; children?: ReactNode }): ReactNode {
  const { asset } = useScope();
  return (
    <Group gap="2px 6px">
      <Anchor component={Link} to={assetAddress(of, { tab: 'links' })} size="sm">
        {of.assetName}
      </Anchor>
      {of.databaseId !== asset.databaseId && <Note>in {of.databaseId}</Note>}
      {children}
    </Group>
  );
}

function Hidden({ count }: { count: number }): ReactNode {
  return (
    count > 0 && <Note>Not shown: {countOf(count, 'link')} to assets that you may not see.</Note>
  );
}

function Note({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed">
      {children}
    </Text>
  );
}

function Nothing({ children }: { children: string }): ReactNode {
  return (
    <Text size="sm" c="dimmed" p="md">
      {children}
    </Text>
  );
}

async function readLinks(asset: AssetParams): Promise<LinkList & { isCut?: boolean }> {
  try {
    return await api.links.list(asset, { childTreeView: true });
  } catch (error) {
    if (!(
      error instanceof VamsApiError && ['TREE_TOO_LARGE', 'TOO_MANY_LINKS'].includes(error.code)
    ))
      throw error;
    return { ...(await api.links.list(asset)), isCut: true };
  }
}

async function readUsages(asset: AssetParams): Promise<{ usages: AssetUsage[]; hidden: number }> {
  const usages = [];
  for (let startingToken: string | undefined; ;) {
    const page = await api.links.whereUsed(asset, { startingToken });
    usages.push(...page.Items);
    startingToken = page.NextToken;
    if (!startingToken) return { usages, hidden: page.unauthorizedCount };
  }
}
