import { useVirtualizer } from '@tanstack/react-virtual';
import { Check, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import type { TreeRow } from './rows.ts';
import { type TreeBehaviour, useTreeControls } from './useTreeControls.ts';
import classes from './VirtualTree.module.css';

const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 38 : 28;
const INDENT = 14;

interface Props<Row> extends TreeBehaviour<Row> {
  label: string;
  /** Marked, and scrolled to once it is among the rows. */
  current?: string;
  children: (row: Row) => ReactNode;
}

/** Draws only the rows in view, so that their number does not matter. */
export function VirtualTree<Row extends TreeRow>(props: Props<Row>): ReactNode {
  const { label, rows, selected, multiple, current, children } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const controls = useTreeControls(props, (at) => list.scrollToIndex(at));
  const { cursor, setCursorKey } = controls;
  // oxlint-disable-next-line react/incompatible-library -- nothing that it gives is memoized
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  const revealed = useRef<string>(undefined);
  useEffect(() => {
    if (current === undefined || current === revealed.current) return;
    const at = rows.findIndex(({ key }) => key === current);
    if (at < 0) return;
    revealed.current = current;
    setCursorKey(current);
    list.scrollToIndex(at);
  }, [current, rows, list, setCursorKey]);

  const inView = list.getVirtualItems().map(({ index }) => index);
  // A screen reader needs the row with the cursor, wherever the user has scrolled.
  const drawn = rows.length === 0 || inView.includes(cursor) ? inView : [...inView, cursor];
  return (
    <div
      ref={scroller}
      role="tree"
      aria-label={label}
      aria-multiselectable={multiple}
      aria-activedescendant={rows.length > 0 ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      className={classes.tree}
      onKeyDown={controls.onKeyDown}
    >
      <div role="presentation" style={{ height: rows.length * ROW_HEIGHT }}>
        {drawn.map((at) => {
          const row = rows[at]!;
          return (
            <div
              key={row.key}
              id={`${id}-${at}`}
              role="treeitem"
              aria-level={row.level}
              aria-posinset={row.position}
              aria-setsize={row.siblings}
              aria-expanded={row.expanded}
              aria-selected={selected.has(row.key)}
              aria-current={row.key === current || undefined}
              data-key={row.key}
              data-cursor={at === cursor || undefined}
              className={classes.row}
              style={{
                top: at * ROW_HEIGHT,
                height: ROW_HEIGHT,
                paddingLeft: (row.level - 1) * INDENT,
              }}
              onClick={(event) => controls.onRowClick(event, at)}
              onContextMenu={() => controls.onRowMenu(at)}
            >
              <span
                className={classes.chevron}
                data-part={row.expanded === undefined ? undefined : 'chevron'}
              >
                {row.expanded !== undefined && <ChevronRight />}
              </span>
              {children(row)}
              {multiple && (
                <span className={classes.tick} data-part="tick">
                  <Check />
                </span>
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
