import { type KeyboardEvent, type MouseEvent, useMemo, useRef, useState } from 'react';
import { findByStart, moveCursor, toggled, type TreeRow } from './rows.ts';

const TYPING_PAUSE_MS = 700;
const ROWS_IN_A_PAGE = 15;

export interface TreeBehaviour<Row> {
  rows: Row[];
  selected: ReadonlySet<string>;
  multiple?: boolean;
  onSelect: (keys: ReadonlySet<string>) => void;
  onToggle: (row: Row) => void;
  /** A click or Enter. */
  onOpen: (row: Row) => void;
}

interface Controls {
  cursor: number;
  setCursorKey: (key: string) => void;
  onKeyDown: (event: KeyboardEvent) => void;
  onRowClick: (event: MouseEvent, at: number) => void;
  onRowMenu: (at: number) => void;
}

/** The keys of the ARIA tree pattern, and the clicks of a file manager. */
export function useTreeControls<Row extends TreeRow>(
  { rows, selected, multiple, onSelect, onToggle, onOpen }: TreeBehaviour<Row>,
  scrollTo: (at: number) => void,
): Controls {
  const [cursorKey, setCursorKey] = useState<string>();
  const anchorKey = useRef<string>(undefined);
  const typing = useRef({ text: '', time: 0 });
  const cursor = useMemo(
    () =>
      Math.max(
        rows.findIndex(({ key }) => key === cursorKey),
        0,
      ),
    [rows, cursorKey],
  );

  function go(at: number, how: 'only' | 'range' | 'toggle' | 'keep'): void {
    const { key } = rows[at]!;
    setCursorKey(key);
    scrollTo(at);
    if (multiple && how === 'range') {
      const anchor = rows.findIndex((row) => row.key === anchorKey.current);
      const from = anchor < 0 ? cursor : anchor;
      anchorKey.current = rows[from]!.key;
      onSelect(keysOf(rows.slice(Math.min(from, at), Math.max(from, at) + 1)));
    } else if (!multiple || how !== 'keep') {
      anchorKey.current = key;
      onSelect(multiple && how === 'toggle' ? toggled(selected, key) : new Set([key]));
    }
  }

  /** Whether the key meant something here. */
  function press({ key, shiftKey, ctrlKey, metaKey, timeStamp }: KeyboardEvent): boolean {
    const row = rows[cursor]!;
    const command = ctrlKey || metaKey;
    const moved = moveCursor(key, rows, cursor, ROWS_IN_A_PAGE);
    if (row.expanded !== undefined && key === (row.expanded ? 'ArrowLeft' : 'ArrowRight'))
      onToggle(row);
    else if (moved !== undefined) go(moved, shiftKey ? 'range' : command ? 'keep' : 'only');
    else if (key === 'Enter') onOpen(row);
    else if (key === ' ') go(cursor, 'toggle');
    else if (key === 'Escape' && selected.size > 0) onSelect(new Set());
    else if (key === 'a' && command && multiple) onSelect(keysOf(rows));
    else if (key.length === 1 && !command) {
      const earlier = timeStamp - typing.current.time < TYPING_PAUSE_MS ? typing.current.text : '';
      typing.current = { text: earlier + key.toLowerCase(), time: timeStamp };
      go(findByStart(rows, earlier ? cursor : cursor + 1, typing.current.text) ?? cursor, 'only');
    } else return false;
    return true;
  }

  return {
    cursor,
    setCursorKey,
    onKeyDown(event) {
      if (rows.length > 0 && !event.altKey && press(event)) event.preventDefault();
    },
    onRowClick({ target, shiftKey, ctrlKey, metaKey }, at) {
      const part = (target as Element).closest<HTMLElement>('[data-part]')?.dataset.part;
      if (part === 'chevron') {
        setCursorKey(rows[at]!.key);
        onToggle(rows[at]!);
      } else if (multiple && shiftKey) go(at, 'range');
      else if (multiple && (ctrlKey || metaKey || part === 'tick')) go(at, 'toggle');
      else {
        go(at, 'only');
        onOpen(rows[at]!);
      }
    },
    onRowMenu: (at) => go(at, selected.has(rows[at]!.key) ? 'keep' : 'only'),
  };
}

function keysOf(rows: TreeRow[]): Set<string> {
  return new Set(rows.map(({ key }) => key));
}
