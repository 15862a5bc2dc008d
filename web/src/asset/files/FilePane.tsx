import {
  ActionIcon,
  Button,
  CloseButton,
  Group,
  Loader,
  Menu,
  Paper,
  Text,
  TextInput,
} from '@mantine/core';
import {
  Archive,
  ChevronsDownUp,
  ChevronUp,
  Download,
  Ellipsis,
  FolderPlus,
  Search,
} from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react';
import { countOf, formatSize } from '../../ui/format.ts';
import { Loading } from '../../ui/Loaded.tsx';
import { opening, useScope } from '../scope.ts';
import { VirtualTree } from '../tree/VirtualTree.tsx';
import { download } from './download.ts';
import { actionsFor } from './file-actions.ts';
import { openNewFolderDialog } from '../dialogs.ts';
import { FileLabel } from './FileLabel.tsx';
import { FileMenuItems } from './FileMenuItems.tsx';
import classes from './Files.module.css';
import type { Listing } from './listing.ts';
import { buildTree, type FileNode, topmost } from './tree.ts';
import { useFileRows } from './useFileRows.ts';

const NO_FILES = buildTree([]);
const NOTHING: ReadonlySet<string> = new Set();

interface Props {
  listing: Listing;
  /** The file in the viewer. */
  current?: string;
  hidden: boolean;
  showArchived: boolean;
  onShowArchived: (shown: boolean) => void;
}

export function FilePane({
  listing,
  current,
  hidden,
  showArchived,
  onShowArchived,
}: Props): ReactNode {
  const scope = useScope();
  const tree = listing.data?.tree ?? NO_FILES;
  const root = tree.get('/')!;
  const [filter, setFilter] = useState('');
  const [selected, setSelected] = useState(NOTHING);
  const { rows, matches, toggle, collapse } = useFileRows(root, filter, current);

  const chosen = useMemo(() => {
    // Under a filter a folder is only the way to its matches, and must not take the rest along.
    const paths = filter ? new Set([...selected].filter((path) => !path.endsWith('/'))) : selected;
    return topmost(tree, paths);
  }, [tree, selected, filter]);
  const targets = chosen.length > 0 ? chosen : [tree.get(current ?? '') ?? []].flat();

  function changeFilter(text: string): void {
    setFilter(text);
    setSelected(NOTHING);
  }

  function runShortcut({ key, target }: KeyboardEvent): void {
    if ((target as Element).role !== 'tree' || chosen.length === 0) return;
    if (key !== 'F2' && key !== 'Delete') return;
    actionsFor(scope, tree, chosen)
      .flat()
      .find(({ shortcut }) => shortcut === key)
      ?.run();
  }

  const isLive = scope.assetVersionId === undefined;
  const menu = <FileMenuItems tree={tree} nodes={targets} />;
  return (
    <Paper withBorder className={classes.pane} hidden={hidden} onKeyDown={runShortcut}>
      <Group gap={4} wrap="nowrap" className={classes.paneHeader}>
        <TextInput
          aria-label="Filter the files"
          placeholder="Filter"
          size="xs"
          flex={1}
          leftSection={<Search />}
          rightSection={
            filter && (
              <CloseButton
                size="sm"
                aria-label="Clear the filter"
                onClick={() => changeFilter('')}
              />
            )
          }
          value={filter}
          onChange={({ target }) => changeFilter(target.value)}
        />
        <Menu>
          <Menu.Target>
            <ActionIcon aria-label="Options for the files">
              <Ellipsis />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            {isLive && scope.may.createFolder && (
              <Menu.Item
                leftSection={<FolderPlus />}
                onClick={() => openNewFolderDialog(scope, '/')}
              >
                New folder
              </Menu.Item>
            )}
            {scope.asset.isDistributable && (
              <Menu.Item
                leftSection={<Download />}
                disabled={!listing.isComplete || root.fileCount === 0}
                onClick={() => void download(scope, [root])}
              >
                Download all
              </Menu.Item>
            )}
            <Menu.Item leftSection={<ChevronsDownUp />} onClick={collapse}>
              Collapse all
            </Menu.Item>
            {isLive && (
              <Menu.Item leftSection={<Archive />} onClick={() => onShowArchived(!showArchived)}>
                {showArchived ? 'Hide' : 'Show'} archived files
              </Menu.Item>
            )}
          </Menu.Dropdown>
        </Menu>
      </Group>
      {rows.length > 0 ? (
        <Menu position="bottom-start" disabled={targets.length === 0}>
          <Menu.ContextMenu>
            <div className={classes.treeFrame}>
              <VirtualTree
                label="Files"
                multiple
                rows={rows}
                current={current}
                selected={selected}
                onSelect={setSelected}
                onToggle={({ key }) => toggle(key)}
                onOpen={({ key, node }) => (node.children ? toggle(key) : scope.show(opening(key)))}
              >
                {({ node }) => <FileLabel node={node} />}
              </VirtualTree>
            </div>
          </Menu.ContextMenu>
          <Menu.Dropdown>{menu}</Menu.Dropdown>
        </Menu>
      ) : (
        <div className={classes.treeFrame}>
          {listing.data || listing.error ? (
            <Text size="sm" c="dimmed" ta="center" p="md">
              {listing.data && (filter ? 'No file matches.' : 'Nothing here yet.')}
            </Text>
          ) : (
            <Loading />
          )}
        </div>
      )}
      <Group gap={6} wrap="nowrap" className={classes.paneFooter}>
        {!listing.isComplete && !listing.error && (
          <Loader size={12} aria-label="Loading the files" />
        )}
        <Text role="status" size="xs" c="dimmed" truncate flex={1} title={listing.error?.message}>
          {listing.error
            ? 'The files could not be listed'
            : chosen.length > 0
              ? `${summarize(chosen)} selected`
              : filter
                ? `${matches.toLocaleString()} of ${countOf(root.fileCount, 'file')}`
                : summarize([root])}
        </Text>
        {listing.error && (
          <Button variant="default" size="compact-xs" onClick={() => void listing.refetch()}>
            Try again
          </Button>
        )}
        {targets.length > 0 && (
          <Menu position="top-end">
            <Menu.Target>
              <Button variant="default" size="compact-xs" rightSection={<ChevronUp />}>
                Actions
              </Button>
            </Menu.Target>
            <Menu.Dropdown>{menu}</Menu.Dropdown>
          </Menu>
        )}
      </Group>
    </Paper>
  );
}

function summarize(nodes: FileNode[]): string {
  const sum = (field: 'fileCount' | 'size'): number =>
    nodes.reduce((total, node) => total + node[field], 0);
  return `${countOf(sum('fileCount'), 'file')}, ${formatSize(sum('size'))}`;
}
