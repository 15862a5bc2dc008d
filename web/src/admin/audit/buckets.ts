import type { AuditFilter } from '@vams/sdk';
import { api } from '../../api/session.ts';
import { bucketLength, DAY, isoOf } from './view.ts';

export interface Bucket {
  start: number;
  end: number;
  count: number;
  refused: number;
}

/** The events that match, counted over time. Empty buckets are there too. */
export async function loadBuckets(filter: AuditFilter): Promise<Bucket[]> {
  const end = filter.to ? Date.parse(filter.to) : Date.now();
  const start = Date.parse(filter.from || (await firstWeek(filter)) || isoOf(end - DAY));
  if (start > end) return [];
  // A range's start was rounded down, which must not tip it into longer buckets.
  const length = bucketLength((end - start) * 0.97);
  const interval = length % DAY ? spell(length / 1000) : `${Math.min(length / DAY, 9999)}d`;
  const { counts } = await api.audit.count({
    ...filter,
    from: isoOf(start),
    by: 'granted',
    interval,
  });

  const placeOf = (time: number): number => Math.floor((time - start) / length);
  // The server's clock may be ahead of this one.
  const last = Math.max(placeOf(end), ...counts.map(({ time }) => placeOf(Date.parse(time!))));
  const buckets = Array.from({ length: last + 1 }, (_, place) => {
    const from = start + place * length;
    return { start: from, end: from + length, count: 0, refused: 0 };
  });
  for (const { time, value, count } of counts) {
    const bucket = buckets[placeOf(Date.parse(time!))]!;
    bucket.count += count;
    if (value === 'false') bucket.refused += count;
  }
  return buckets;
}

async function firstWeek(filter: AuditFilter): Promise<string | undefined> {
  return (await api.audit.count({ ...filter, interval: '7d' })).counts[0]?.time;
}

function spell(seconds: number): string {
  return seconds % 60 ? `${seconds}s` : `${seconds / 60}m`;
}
