import type { Scope } from '../scope.ts';
import { type FileNode, holds } from './tree.ts';

/** Keeps the address true after a node has moved to `destination`, or without one has gone. */
export function follow({ show }: Scope, node: FileNode, destination?: string): void {
  const paths = new URLSearchParams(location.search).getAll('file');
  if (!paths.some((path) => holds(node, path))) return;
  const file = paths.flatMap((path) => {
    if (!holds(node, path)) return path;
    return destination === undefined ? [] : destination + path.slice(node.path.length);
  });
  show(file.length > 0 ? { file } : { file, viewer: null, fileVersion: null }, { replace: true });
}
