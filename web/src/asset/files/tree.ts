import type { FileEntry } from '@vams/sdk';
import { countOf } from '../../ui/format.ts';
import type { TreeRow } from '../tree/rows.ts';

const { compare } = new Intl.Collator(undefined, { numeric: true });

export interface FileNode {
  /** A folder's ends with a slash. */
  path: string;
  name: string;
  /** Only a folder has these. */
  children?: FileNode[];
  /** Only a file has this. */
  entry?: FileEntry;
  /** A folder counts all that is below it. */
  fileCount: number;
  size: number;
  hasActive: boolean;
  hasArchived: boolean;
}

export type FileRow = TreeRow & { node: FileNode };

/** By path. The root is `/`. */
export type FileTree = ReadonlyMap<string, FileNode>;

export function buildTree(entries: FileEntry[]): FileTree {
  const nodes = new Map<string, FileNode>();

  function nodeAt(path: string): FileNode {
    let node = nodes.get(path);
    if (node) return node;
    const parent = parentOf(path);
    const isFolder = path.endsWith('/');
    const name = path.slice(parent.length, isFolder ? -1 : undefined);
    const children = isFolder ? [] : undefined;
    node = {
      path,
      name,
      children,
      entry: undefined,
      fileCount: 0,
      size: 0,
      hasActive: false,
      hasArchived: false,
    };
    nodes.set(path, node);
    if (path !== '/') nodeAt(parent).children!.push(node);
    return node;
  }

  for (const entry of entries) {
    const node = nodeAt(entry.isFolder ? entry.key.replace(/\/?$/, '/') : entry.key);
    node[entry.isArchived ? 'hasArchived' : 'hasActive'] = true;
    if (entry.isFolder) continue;
    node.entry = entry;
    node.fileCount = 1;
    node.size = entry.size;
  }
  settle(nodeAt('/'));
  return nodes;
}

/** Sorts a folder, and adds up what it holds. */
function settle(folder: FileNode): void {
  const children = folder.children!;
  children.sort((a, b) => Number(!a.children) - Number(!b.children) || compare(a.name, b.name));
  for (const child of children) {
    if (child.children) settle(child);
    folder.fileCount += child.fileCount;
    folder.size += child.size;
    folder.hasActive ||= child.hasActive;
    folder.hasArchived ||= child.hasArchived;
  }
}

/** Only what has every word of the filter in its path, and the folders above it. */
export function filterTree(root: FileNode, filter: string): FileNode {
  const words = filter.normalize().toLowerCase().split(/\s+/).filter(Boolean);
  function keep(node: FileNode): FileNode | undefined {
    const path = node.path.toLowerCase();
    if (words.every((word) => path.includes(word))) return node;
    const children = node.children?.flatMap((child) => keep(child) ?? []);
    if (!children?.length) return undefined;
    const fileCount = children.reduce((sum, child) => sum + child.fileCount, 0);
    return { ...node, children, fileCount };
  }
  return keep(root) ?? { ...root, children: [], fileCount: 0 };
}

export function toRows(root: FileNode, isExpanded: (path: string) => boolean): FileRow[] {
  const rows: FileRow[] = [];
  function add(nodes: FileNode[], level: number): void {
    nodes.forEach((node, index) => {
      const { path: key, name, children } = node;
      const expanded = children && isExpanded(key);
      rows.push({ key, name, level, position: index + 1, siblings: nodes.length, expanded, node });
      if (expanded) add(children, level + 1);
    });
  }
  add(root.children!, 1);
  return rows;
}

/** The chosen nodes, without those that a chosen folder holds anyway. */
export function topmost(tree: FileTree, paths: ReadonlySet<string>): FileNode[] {
  return [...paths]
    .filter((path) => !foldersAbove(path).some((folder) => paths.has(folder)))
    .flatMap((path) => tree.get(path) ?? []);
}

export function* descend(node: FileNode): Generator<FileNode> {
  yield node;
  for (const child of node.children ?? []) yield* descend(child);
}

/** `/a/b` and `/a/b/` give `/a/`. */
export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
}

/** All but the root. */
export function foldersAbove(path: string): string[] {
  const folders = [];
  for (let above = parentOf(path); above.length > 1; above = parentOf(above)) folders.push(above);
  return folders;
}

/** Whether the path is the node's, or lies below it. */
export function holds(node: FileNode, path: string): boolean {
  return node.children ? path.startsWith(node.path) : path === node.path;
}

export function nameOf(nodes: FileNode[]): string {
  return nodes.length === 1 ? nodes[0]!.name : countOf(nodes.length, 'item');
}
