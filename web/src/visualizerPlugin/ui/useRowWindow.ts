import { type RefObject, useLayoutEffect, useState } from 'react';

/** Browsers cut off taller elements. Beyond it, a pixel of scrolling moves more than a pixel. */
const MAX_HEIGHT = 8_000_000;

export interface RowWindow {
  /** The rows to render: from `first` up to, but without, `end`. */
  first: number;
  end: number;
  /** The height of the box that stands for all rows. It must clip what overflows it. */
  height: number;
  /** Where a row lies in that box. */
  topOf: (row: number) => number;
  /** The scroll position that has a row in the middle. */
  scrollTopFor: (row: number) => number;
}

interface Rows {
  count: number;
  rowHeight: number;
  /** Rows to render on each side of those in view. */
  margin: number;
  /** The height of a sticky header. */
  header?: number;
}

/** Which of any number of rows of one height are in view. */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  { count, rowHeight, margin, header = 0 }: Rows,
): RowWindow {
  const [view, setView] = useState({ scrollTop: 0, clientHeight: 0 });
  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void =>
      setView({ scrollTop: element.scrollTop, clientHeight: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [scroller]);

  const visible = view.clientHeight - header;
  const total = count * rowHeight;
  const height = Math.min(total, MAX_HEIGHT);
  const speed = total > height ? (total - visible) / (height - visible) : 1;
  const scrollTop = Math.max(Math.min(view.scrollTop, height - visible), 0);
  const offset = scrollTop * speed;
  return {
    first: Math.max(Math.floor(offset / rowHeight) - margin, 0),
    end: Math.min(Math.ceil((offset + visible) / rowHeight) + margin, count),
    height,
    topOf: (row) => Math.round(scrollTop + row * rowHeight - offset),
    scrollTopFor: (row) => (row * rowHeight - visible / 2) / speed,
  };
}
