import { Text, TextInput } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { Search } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Part } from '../scene/parts.ts';
import { onToolKey, perform } from './keys.ts';
import { PartRow } from './PartRow.tsx';
import { findParts, leadingTo, openAtFirst, rowsOf } from './treeRows.ts';
import type { Tools } from './useTools.ts';
import classes from './Workbench.module.css';

const ROW_PIXELS = 28;

export function PartTree({ tools }: { tools: Tools }): ReactNode {
  const { tops } = tools.stage.assembly;
  const current = tools.view.selected.at(-1);
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(() => openAtFirst(tops));
  const [found, setFound] = useState<Part[]>();
  // Where the keys go on from. It outlasts the selection, which hiding ends.
  const [cursor, setCursor] = useState<Part>();
  if (current && current !== cursor) {
    setCursor(current);
    setOpen(new Set([...open, ...leadingTo([current])]));
  }
  const rows = useMemo(() => rowsOf(tops, open, found), [tops, open, found]);
  const at = rows.findIndex(({ part }) => part === cursor);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it gives is memoized
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 8,
  });
  const reveal = useEffectEvent(() => {
    if (at >= 0) list.scrollToIndex(at);
  });
  // The properties below take more or less room with each selection.
  useEffect(() => reveal(), [cursor, list.scrollRect?.height]);

  function search(query: string): void {
    const matches = query.trim() ? findParts(tops, query) : undefined;
    setFound(matches);
    setOpen(
      matches
        ? leadingTo(matches)
        : new Set([...openAtFirst(tops), ...leadingTo(tools.view.selected)]),
    );
    list.scrollToOffset(0);
  }

  function fold(part: Part): void {
    const next = new Set(open);
    if (!next.delete(part)) next.add(part);
    setOpen(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[at];
    const go = (part?: Part): void => part && tools.select(part);
    const actions: Record<string, () => void> = {
      ArrowDown: () => go(rows[at + 1]?.part),
      ArrowUp: () => go(rows[at - 1]?.part),
      Home: () => go(rows[0]?.part),
      End: () => go(rows.at(-1)?.part),
      ArrowRight: () =>
        row?.open === false ? fold(row.part) : go(row?.open ? rows[at + 1]?.part : undefined),
      ArrowLeft: () => (row?.open ? fold(row.part) : go(row?.part.parent)),
      Enter: () => row && tools.stage.frame([row.part]),
      ' ': () => row && tools.toggle(row.part),
    };
    if (actions[event.key]) perform(event, actions[event.key]);
    else onToolKey(event, tools);
  }

  const items = list.getVirtualItems();
  return (
    <>
      <TextInput
        type="search"
        size="xs"
        m={8}
        aria-label="Find parts"
        placeholder="Find parts"
        leftSection={<Search />}
        onChange={({ target }) => search(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && found && tools.change({ selected: found })}
      />
      {found && (
        <Text size="xs" c="dimmed" px={12} pb={4} role="status">
          {found.length > 0
            ? `${found.length.toLocaleString()} found. Enter selects them.`
            : 'No part has that name.'}
        </Text>
      )}
      <div
        ref={scroller}
        className={classes.tree}
        role="tree"
        aria-label="Part tree"
        aria-multiselectable
        aria-activedescendant={items.some(({ index }) => index === at) ? `${id}${at}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: list.getTotalSize() }}>
          {items.map(({ index, start, size }) => (
            <PartRow
              key={index}
              id={`${id}${index}`}
              row={rows[index]!}
              tools={tools}
              style={{ top: start, height: size }}
              onFold={fold}
            />
          ))}
        </div>
      </div>
    </>
  );
}
