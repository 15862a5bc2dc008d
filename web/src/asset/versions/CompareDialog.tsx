import { Badge, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { Asset, AssetVersionSummary } from '@vams/sdk';
import { Equal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { openDialog } from '../../ui/dialogs.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { keyOf } from '../scope.ts';
import { compareVersions, type Difference, NOW } from './differences.ts';

const COLORS = { Added: 'green', Removed: 'red', Changed: 'yellow' };

const clamped = (text?: string): ReactNode => (
  <Text inherit lineClamp={3} title={text} style={{ overflowWrap: 'anywhere' }}>
    {text}
  </Text>
);

const COLUMNS: Column<Difference>[] = [
  {
    title: 'Change',
    width: 100,
    sortBy: ({ change }) => change,
    cell: ({ change }) => <Badge color={COLORS[change]}>{change}</Badge>,
  },
  { title: 'Of', width: 90, cell: ({ kind }) => kind },
  { title: 'Name', sortBy: ({ name }) => name, cell: ({ name }) => clamped(name) },
  { title: 'Before', width: '20%', cell: ({ before }) => clamped(before) },
  { title: 'After', width: '20%', cell: ({ after }) => clamped(after) },
];

interface Props {
  asset: Asset;
  versions: AssetVersionSummary[];
  first: AssetVersionSummary;
}

export function openCompareDialog(
  asset: Asset,
  versions: AssetVersionSummary[],
  first: AssetVersionSummary,
): void {
  openDialog(
    'Compare versions',
    () => <Comparison asset={asset} versions={versions} first={first} />,
    'xl',
  );
}

function Comparison({ asset, versions, first }: Props): ReactNode {
  const [from, setFrom] = useState(first.Version);
  const [to, setTo] = useState(NOW);
  const query = useQuery({
    queryKey: ['version differences', keyOf(asset), from, to],
    queryFn: () => compareVersions(asset, from, to),
  });
  const choices = [
    { value: NOW, label: 'As it is now' },
    ...versions.map(({ Version, versionAlias }) => ({
      value: Version,
      label: `Version ${Version}${versionAlias ? ` (${versionAlias})` : ''}`,
    })),
  ];
  return (
    <Stack>
      <Group grow>
        <NativeSelect
          label="From"
          data={choices}
          value={from}
          onChange={({ target }) => setFrom(target.value)}
        />
        <NativeSelect
          label="To"
          data={choices}
          value={to}
          onChange={({ target }) => setTo(target.value)}
        />
      </Group>
      <Loaded query={query}>
        {(rows) => (
          <DataTable
            label="Differences"
            columns={COLUMNS}
            rows={rows}
            keyOf={({ kind, name }) => kind + name}
            empty={<Empty icon={Equal} title="No differences" />}
          />
        )}
      </Loaded>
      {[from, to].includes(NOW) && (
        <Text size="xs" c="dimmed">
          The metadata of single files is compared only between two versions.
        </Text>
      )}
    </Stack>
  );
}
