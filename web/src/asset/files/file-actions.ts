import {
  Archive,
  ArchiveRestore,
  Copy,
  Download,
  Eye,
  FolderInput,
  FolderPlus,
  type LucideIcon,
  PanelRight,
  Pencil,
  Share2,
  Star,
  Trash2,
} from 'lucide-react';
import { opening, type Scope } from '../scope.ts';
import { openShareDialog } from '../ShareDialog.tsx';
import { download } from './download.ts';
import {
  confirmOnEach,
  openNewFolderDialog,
  openPlaceDialog,
  openPrimaryDialog,
  openRenameDialog,
} from '../dialogs.ts';
import type { FileNode, FileTree } from './tree.ts';

/** Each is named in the address. */
const MOST_VIEWED_TOGETHER = 50;

export interface FileAction {
  label: string;
  Icon: LucideIcon;
  run: () => void;
  shortcut?: 'F2' | 'Delete';
  danger?: boolean;
}

/** What this user can do with these files and folders, in the groups of a menu. */
export function actionsFor(scope: Scope, tree: FileTree, nodes: FileNode[]): FileAction[][] {
  const { asset, show } = scope;
  const may = scope.assetVersionId === undefined ? scope.may : undefined;
  const only = nodes.length === 1 ? nodes[0] : undefined;
  const file = only?.entry;
  const active = nodes.filter(({ hasActive }) => hasActive);
  const archived = nodes.filter(({ hasArchived }) => hasArchived);
  const allActive = active.length === nodes.length;
  const viewable =
    !only && allActive && nodes.length <= MOST_VIEWED_TOGETHER && nodes.every(({ entry }) => entry);

  const groups: (FileAction | false | undefined)[][] = [
    [
      only?.children &&
        may?.createFolder && {
          label: 'New folder',
          Icon: FolderPlus,
          run: () => openNewFolderDialog(scope, only.path),
        },
    ],
    [
      viewable &&
        asset.isDistributable && {
          label: 'View together',
          Icon: Eye,
          run: () => show(opening(...nodes.map(({ path }) => path))),
        },
      file && {
        label: 'Details and history',
        Icon: PanelRight,
        run: () => show({ ...opening(file.key), inspect: '1' }),
      },
      asset.isDistributable && {
        label: file ? 'Download' : 'Download as ZIP',
        Icon: Download,
        run: () => void download(scope, nodes),
      },
      file &&
        allActive && { label: 'Share', Icon: Share2, run: () => openShareDialog(scope, file.key) },
    ],
    allActive
      ? [
          only &&
            may?.move && {
              label: 'Rename',
              Icon: Pencil,
              shortcut: 'F2',
              run: () => openRenameDialog(scope, only),
            },
          may?.move && {
            label: 'Move',
            Icon: FolderInput,
            run: () => openPlaceDialog('Move', scope, tree, nodes),
          },
          may?.copy && {
            label: 'Copy',
            Icon: Copy,
            run: () => openPlaceDialog('Copy', scope, tree, nodes),
          },
          file &&
            may?.setPrimary && {
              label: 'Set the primary type',
              Icon: Star,
              run: () => openPrimaryDialog(scope, file),
            },
        ]
      : [],
    [
      active.length > 0 &&
        may?.archiveFile && {
          label: 'Archive',
          Icon: Archive,
          shortcut: 'Delete',
          run: () => confirmOnEach('Archive', scope, active),
        },
      archived.length > 0 &&
        may?.unarchiveFile && {
          label: 'Restore',
          Icon: ArchiveRestore,
          run: () => confirmOnEach('Restore', scope, archived),
        },
      may?.deleteFile && {
        label: 'Delete',
        Icon: Trash2,
        danger: true,
        run: () => confirmOnEach('Delete', scope, nodes),
      },
    ],
  ];
  return groups
    .map((group) => group.flatMap((action) => action || []))
    .filter(({ length }) => length > 0);
}
