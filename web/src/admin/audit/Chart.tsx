import { Group, Text } from '@mantine/core';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { countOf } from '../../ui/format.ts';
import classes from './Audit.module.css';
import type { Bucket } from './buckets.ts';
import { DAY, HOUR, MINUTE } from './view.ts';

const TICKS = 5;

interface Props {
  buckets: Bucket[];
  onPick: (bucket: Bucket) => void;
}

/** A bar for each bucket. The bars are one stop for Tab, and the arrow keys move among them. */
export function Chart({ buckets, onPick }: Props): ReactNode {
  const [pointedAt, setPointedAt] = useState<number>();
  const [focused, setFocused] = useState(Infinity);
  const peak = Math.max(1, ...buckets.map((bucket) => bucket.count));
  const { count, refused } = buckets.reduce(
    (sum, each) => ({ count: sum.count + each.count, refused: sum.refused + each.refused }),
    { count: 0, refused: 0 },
  );
  const pointed = pointedAt === undefined ? undefined : buckets[pointedAt];
  const { tick, range } = formatsFor(buckets);
  const step = Math.ceil(buckets.length / TICKS);

  function describe(bucket: Bucket): string {
    const refusals = bucket.refused > 0 ? `, ${bucket.refused.toLocaleString()} refused` : '';
    const when = range.formatRange(bucket.start, bucket.end);
    return `${when}: ${countOf(bucket.count, 'event')}${refusals}`;
  }

  function move(event: KeyboardEvent<HTMLElement>, place: number): void {
    const places = {
      ArrowLeft: place - 1,
      ArrowRight: place + 1,
      Home: 0,
      End: buckets.length - 1,
    };
    const next = event.currentTarget.parentElement?.children[places[event.key as 'Home']];
    if (!next) return;
    event.preventDefault();
    (next as HTMLElement).focus();
  }

  return (
    <>
      <Group justify="space-between" gap="xs" wrap="nowrap">
        <Group gap="md" wrap="nowrap">
          <Text size="sm" fw={600} className={classes.legend}>
            {countOf(count, 'event')}
          </Text>
          {refused > 0 && (
            <Text size="sm" className={classes.legend} data-refused>
              {refused.toLocaleString()} refused
            </Text>
          )}
        </Group>
        <Text size="xs" c="dimmed" truncate>
          {pointed
            ? describe(pointed)
            : count > 0 && `Highest bar: ${peak.toLocaleString()}. Pick one to look closer.`}
        </Text>
      </Group>
      <div
        role="toolbar"
        aria-label="Events over time"
        className={classes.bars}
        onMouseLeave={() => setPointedAt(undefined)}
        onBlur={() => setPointedAt(undefined)}
      >
        {buckets.map((bucket, place) => (
          <button
            key={bucket.start}
            type="button"
            tabIndex={place === Math.min(focused, buckets.length - 1) ? 0 : -1}
            aria-label={describe(bucket)}
            onMouseEnter={() => setPointedAt(place)}
            onFocus={() => {
              setFocused(place);
              setPointedAt(place);
            }}
            onKeyDown={(event) => move(event, place)}
            onClick={() => onPick(bucket)}
          >
            <Segment share={(bucket.count - bucket.refused) / peak} />
            <Segment share={bucket.refused / peak} refused />
          </button>
        ))}
      </div>
      <div className={classes.ticks} aria-hidden>
        {buckets.map(
          ({ start }, place) =>
            place % step === 0 &&
            place < buckets.length * 0.9 && (
              <span key={start} style={{ left: `${(100 * place) / buckets.length}%` }}>
                {tick.format(start)}
              </span>
            ),
        )}
      </div>
    </>
  );
}

function Segment({ share, refused }: { share: number; refused?: boolean }): ReactNode {
  return share > 0 && <span data-refused={refused} style={{ height: `${100 * share}%` }} />;
}

function formatsFor([first]: Bucket[]): Record<'tick' | 'range', Intl.DateTimeFormat> {
  const length = first ? first.end - first.start : DAY;
  const timeStyle = length >= DAY ? undefined : length < MINUTE ? 'medium' : 'short';
  const day = { month: 'short', day: 'numeric' } as const;
  let tick: Intl.DateTimeFormatOptions = { timeStyle };
  if (length >= HOUR) tick = length >= DAY ? { dateStyle: 'medium' } : { ...day, hour: 'numeric' };
  return {
    tick: new Intl.DateTimeFormat(undefined, tick),
    range: new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle }),
  };
}
