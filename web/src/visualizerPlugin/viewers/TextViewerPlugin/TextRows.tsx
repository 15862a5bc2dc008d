import { useElementSize } from '@mantine/hooks';
import {
  type CSSProperties,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
} from 'react';
import { countUpTo } from '../../text/search.ts';
import { useRowWindow } from '../../ui/useRowWindow.ts';
import type { Tokens } from './highlight.ts';
import { layOutRows } from './rows.ts';
import classes from './TextViewer.module.css';

const ROW_HEIGHT = 20;
/** Even unwrapped, a minified file's one line must not become one element. */
const MAX_COLUMNS = 2000;
/** A text of so few rows is rendered whole, so that all of it can be selected. */
const FEW_ROWS = 1000;

interface Props {
  text: string;
  tokens?: Tokens;
  wrap: boolean;
  numbered: boolean;
  /** The match to mark and scroll to. */
  found?: { start: number; end: number };
}

export function TextRows({ text, tokens, wrap, numbered, found }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const room = useElementSize();
  const letter = useElementSize();
  const unwrapped = useMemo(() => layOutRows(text, MAX_COLUMNS), [text]);
  const digits = numbered ? Math.max(String(unwrapped.lineCount).length, 2) : 0;
  const columns = wrap && letter.width > 0 && Math.floor(room.width / letter.width) - digits - 6;
  const { starts, lines } = useMemo(
    () => (columns ? layOutRows(text, Math.max(columns, 20)) : unwrapped),
    [text, columns, unwrapped],
  );
  const count = lines.length;
  const margin = count <= FEW_ROWS ? count : 40;
  const view = useRowWindow(scroller, { count, rowHeight: ROW_HEIGHT, margin });

  const reveal = useEffectEvent((offset: number) =>
    scroller.current!.scrollTo({ top: view.scrollTopFor(countUpTo(starts, offset) - 1) }),
  );
  useEffect(() => {
    if (found) reveal(found.start);
  }, [found]);

  const rows = lines.slice(view.first, view.end).map((line, index) => {
    const row = view.first + index;
    return (
      <div key={row} className={classes.row} data-line={(numbered && line) || ''}>
        {spans(text, starts[row]!, starts[row + 1]!, tokens, found)}
      </div>
    );
  });
  return (
    <div ref={scroller} className={classes.text} tabIndex={0} role="group" aria-label="Text">
      <div ref={room.ref} className={classes.ruler}>
        <div ref={letter.ref} />
      </div>
      <div
        className={classes.all}
        style={{ height: view.height, '--digits': digits } as CSSProperties}
      >
        <div style={{ position: 'relative', top: view.topOf(view.first) }}>{rows}</div>
      </div>
    </div>
  );
}

/** The text between two offsets, cut wherever its colour changes. */
function spans(
  text: string,
  start: number,
  end: number,
  { starts, kinds }: Tokens = { starts: [], kinds: [] },
  found: Props['found'] = { start: 0, end: 0 },
): ReactNode[] {
  const pieces: ReactNode[] = [];
  for (let at = start; at < end;) {
    const next = countUpTo(starts, at);
    const edges = [starts[next] ?? end, found.start, found.end, end];
    const stop = Math.min(...edges.filter((edge) => edge > at));
    const piece = text.slice(at, stop);
    pieces.push(
      at >= found.start && at < found.end ? (
        <Match key={`${at} ${found.end}`} text={piece} />
      ) : (
        <span key={at} data-kind={kinds[next - 1] || undefined}>
          {piece}
        </span>
      ),
    );
    at = stop;
  }
  return pieces;
}

function Match({ text }: { text: string }): ReactNode {
  return <mark ref={revealSideways}>{text}</mark>;
}

function revealSideways(mark: HTMLElement | null): void {
  const scroller = mark?.closest(`.${classes.text}`);
  if (!mark || !scroller) return;
  const { left, right } = mark.getBoundingClientRect();
  const view = scroller.getBoundingClientRect();
  if (left < view.left + 80 || right > view.right)
    scroller.scrollLeft += left - view.left - view.width / 2;
}
