import { useDeferredValue, useMemo, useState } from 'react';
import { toggled } from '../tree/rows.ts';
import { type FileNode, type FileRow, filterTree, foldersAbove, toRows } from './tree.ts';

const NONE: ReadonlySet<string> = new Set();

interface FileRows {
  rows: FileRow[];
  /** How many files the filter leaves. */
  matches: number;
  toggle: (folder: string) => void;
  collapse: () => void;
}

/** Folders start closed, except above the current file. Under a filter they start open. */
export function useFileRows(root: FileNode, typed: string, current?: string): FileRows {
  const filter = useDeferredValue(typed.trim());
  const [opened, setOpened] = useState(NONE);
  const [closed, setClosed] = useState({ filter, folders: NONE });
  const [revealed, setRevealed] = useState<string>();
  if (closed.filter !== filter) setClosed({ filter, folders: NONE });
  if (current !== revealed) {
    setRevealed(current);
    const hiding = foldersAbove(current ?? '/').filter((folder) => !opened.has(folder));
    if (hiding.length > 0) setOpened(new Set([...opened, ...hiding]));
  }

  const shown = useMemo(() => (filter ? filterTree(root, filter) : root), [root, filter]);
  const exceptions = filter ? closed.folders : opened;
  const rows = useMemo(
    () => toRows(shown, (path) => exceptions.has(path) !== Boolean(filter)),
    [shown, exceptions, filter],
  );
  return {
    rows,
    matches: shown.fileCount,
    toggle(folder) {
      if (filter) setClosed({ filter, folders: toggled(closed.folders, folder) });
      else setOpened(toggled(opened, folder));
    },
    collapse() {
      setOpened(NONE);
      setClosed({ filter, folders: new Set(shown.children!.map(({ path }) => path)) });
    },
  };
}
