import { Anchor, Button, Divider, Group, Paper, Stack, Text } from '@mantine/core';
import type { LinkedAsset } from '@vams/sdk';
import { Box, Boxes, Network } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { assetAddress } from '../../app/addresses.ts';
import { Empty } from '../../ui/Empty.tsx';
import { countOf } from '../../ui/format.ts';
import { useScope } from '../scope.ts';
import { toggled, type TreeRow } from '../tree/rows.ts';
import { VirtualTree } from '../tree/VirtualTree.tsx';
import { LinkDetails } from './link-dialogs.tsx';
import { LinkMenu } from './LinkMenu.tsx';

const NONE: ReadonlySet<string> = new Set();
const { compare } = new Intl.Collator(undefined, { numeric: true });

type PartRow = TreeRow & { link: LinkedAsset };

/** All that the asset is made of, above the details of the chosen link. */
export function PartTree({ parts }: { parts: LinkedAsset[] }): ReactNode {
  const { may } = useScope();
  const [folding, setFolding] = useState({ open: false, except: NONE });
  const [selected, setSelected] = useState(NONE);
  const rows = useMemo(
    () => toRows(parts, (key) => folding.except.has(key) !== folding.open),
    [parts, folding],
  );
  const total = useMemo(() => countUses(parts), [parts]);
  const chosen = rows.find(({ key }) => selected.has(key))?.link;

  if (parts.length === 0) {
    return (
      <Paper withBorder>
        <Empty icon={Network} title="No parts">
          Link other assets as its parts, and this one becomes an assembly.
        </Empty>
      </Paper>
    );
  }
  return (
    <Paper withBorder>
      <Group px="sm" h={38} gap="xs">
        <Text size="xs" c="dimmed" flex={1}>
          {countOf(parts.length, 'direct part')}, {total.toLocaleString()} at all levels
        </Text>
        {total > parts.length && (
          <Button
            variant="subtle"
            size="compact-xs"
            onClick={() => setFolding({ open: !folding.open, except: NONE })}
          >
            {folding.open ? 'Collapse all' : 'Expand all'}
          </Button>
        )}
      </Group>
      <Divider />
      <Stack py={4} h={`clamp(8rem, ${rows.length * 1.75 + 1}rem, 42vh)`}>
        <VirtualTree
          label="Parts"
          rows={rows}
          selected={selected}
          onSelect={setSelected}
          onOpen={({ key }) => setSelected(new Set([key]))}
          onToggle={({ key }) => setFolding({ ...folding, except: toggled(folding.except, key) })}
        >
          {({ link, expanded }) => (
            <>
              {expanded === undefined ? <Box /> : <Boxes />}
              <Text span size="sm" truncate>
                {link.assetName}
              </Text>
              <Text span size="xs" c="dimmed" truncate>
                {link.assetLinkAliasId}
              </Text>
            </>
          )}
        </VirtualTree>
      </Stack>
      <Divider />
      {chosen ? (
        <Stack component="section" aria-label="The chosen part" gap={4} p="md" pt="sm">
          <Group justify="space-between" wrap="nowrap">
            <Anchor component={Link} to={assetAddress(chosen)} fw={600} truncate>
              {chosen.assetName}
            </Anchor>
            <LinkMenu links={[chosen]} />
          </Group>
          <LinkDetails link={chosen} readOnly={!may.editLink} />
        </Stack>
      ) : (
        <Text size="xs" c="dimmed" p="sm">
          Choose a part to open it, or to see its link’s metadata.
        </Text>
      )}
    </Paper>
  );
}

function toRows(parts: LinkedAsset[], isExpanded: (key: string) => boolean): PartRow[] {
  const rows: PartRow[] = [];
  function add(links: LinkedAsset[], above: string, level: number): void {
    const sorted = links.toSorted(
      (a, b) =>
        compare(a.assetName, b.assetName) ||
        compare(a.assetLinkAliasId ?? '', b.assetLinkAliasId ?? ''),
    );
    sorted.forEach((link, index) => {
      // A shared subassembly shows its links once for each use.
      const key = `${above}/${link.assetLinkId}`;
      const expanded = link.children?.length ? isExpanded(key) : undefined;
      rows.push({
        key,
        name: link.assetName,
        level,
        position: index + 1,
        siblings: links.length,
        expanded,
        link,
      });
      if (expanded) add(link.children!, key, level + 1);
    });
  }
  add(parts, '', 1);
  return rows;
}

function countUses(links: LinkedAsset[] = []): number {
  return links.reduce((sum, { children }) => sum + 1 + countUses(children), 0);
}
