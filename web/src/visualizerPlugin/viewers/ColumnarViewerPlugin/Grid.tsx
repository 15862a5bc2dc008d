import { UnstyledButton } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useRowWindow } from '../../ui/useRowWindow.ts';
import { StageNote } from '../../ui/ViewerLayout.tsx';
import classes from './ColumnarViewer.module.css';
import type { Query } from './table.ts';
import type { Cells, Span, TableSummary } from './tableServer.ts';

const ROW_HEIGHT = 28;
const CHARACTER_WIDTH = 8.4;
const MAX_COLUMN_WIDTH = 420;

export interface OpenTable {
  summary: TableSummary;
  cells: (query: Query, rows: Span, columns: Span) => Promise<Cells>;
}

interface Props extends OpenTable, Pick<ViewerPluginProps, 'onReady' | 'onError'> {
  filter: string;
  onCount: (rows: number) => void;
}

/** Renders only the rows and columns that are in view. */
export function Grid({ summary, cells, filter, onCount, onReady, onError }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [sort, setSort] = useState<Query['sort']>();
  const query = useMemo(() => ({ sort, filter }), [sort, filter]);
  const [shown, setShown] = useState<Cells & { query: Query }>();
  const count = shown?.total ?? summary.rowCount;
  const view = useRowWindow(scroller, {
    count,
    rowHeight: ROW_HEIGHT,
    margin: 20,
    header: ROW_HEIGHT,
  });
  const gutter = widthOf(Math.max(String(summary.rowCount).length, 3));
  // oxlint-disable-next-line react/incompatible-library -- nothing memoizes its result
  const across = useVirtualizer({
    horizontal: true,
    count: summary.columns.length,
    getScrollElement: () => scroller.current,
    estimateSize(index) {
      const { name, characters } = summary.columns[index]!;
      return widthOf(Math.max(name.length * 0.85 + 2.5, characters));
    },
    paddingStart: gutter,
    overscan: 6,
  });
  const columns = across.getVirtualItems();
  const [left, right] = [columns[0]?.index ?? 0, (columns.at(-1)?.index ?? -1) + 1];

  useEffect(() => {
    // Answers come in the order of the questions.
    cells(query, [view.first, view.end], [left, right]).then(
      (answer) => setShown({ ...answer, query }),
      onError,
    );
  }, [cells, query, view.first, view.end, left, right, onError]);
  useEffect(() => {
    scroller.current!.scrollTo({ top: 0 });
  }, [query]);
  useEffect(() => onCount(count), [count, onCount]);
  const filled = count === 0 || right === 0 ? !!shown : !!shown?.rows.get(view.first)?.cells.size;
  useEffect(() => {
    if (filled) onReady();
  }, [filled, onReady]);

  function cycleSort(column: number): void {
    if (sort?.column !== column) setSort({ column, descending: false });
    else setSort(sort.descending ? undefined : { column, descending: true });
  }
  const cellProps = ({ index, start, size }: (typeof columns)[number]): object => ({
    style: { left: start, width: size },
    'aria-colindex': index + 2,
    'data-numeric': summary.columns[index]!.numeric || undefined,
  });
  const heads = columns.map((column) => {
    const sorted = sort?.column === column.index ? sort : undefined;
    const { name } = summary.columns[column.index]!;
    return (
      <div
        key={column.index}
        role="columnheader"
        aria-sort={sorted && (sorted.descending ? 'descending' : 'ascending')}
        {...cellProps(column)}
      >
        <UnstyledButton title={name} onClick={() => cycleSort(column.index)}>
          <span>{name}</span>
          {sorted && (sorted.descending ? <ArrowDown /> : <ArrowUp />)}
        </UnstyledButton>
      </div>
    );
  });
  const rows = Array.from({ length: Math.max(view.end - view.first, 0) }, (_, offset) => {
    const place = view.first + offset;
    const row = shown?.rows.get(place);
    return (
      <div key={place} role="row" aria-rowindex={place + 2} style={{ top: view.topOf(place) }}>
        <div role="rowheader" className={classes.number} style={{ width: gutter }}>
          {row?.number}
        </div>
        {columns.map((column) => (
          <div
            key={column.index}
            role="cell"
            title={row?.cells.get(column.index)}
            {...cellProps(column)}
          >
            {row?.cells.get(column.index)}
          </div>
        ))}
      </div>
    );
  });

  const busy = shown?.query !== query;
  const width = across.getTotalSize();
  return (
    <>
      <div
        ref={scroller}
        className={classes.grid}
        role="table"
        aria-label="Data"
        aria-rowcount={count + 1}
        aria-colcount={summary.columns.length + 1}
        aria-busy={busy}
        tabIndex={0}
      >
        <div role="rowgroup" className={classes.head} style={{ width }}>
          <div role="row" aria-rowindex={1}>
            <div role="columnheader" className={classes.number} style={{ width: gutter }}>
              Row
            </div>
            {heads}
          </div>
        </div>
        <div role="rowgroup" className={classes.body} style={{ width, height: view.height }}>
          {rows}
        </div>
      </div>
      {count === 0 && (
        <StageNote>{filter ? 'No row has this text' : 'The table has no rows'}</StageNote>
      )}
    </>
  );
}

function widthOf(characters: number): number {
  return Math.min(Math.ceil(characters * CHARACTER_WIDTH) + 22, MAX_COLUMN_WIDTH);
}
