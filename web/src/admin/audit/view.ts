import type { AuditFilter, AuditStream } from '@vams/sdk';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const STREAM_LABELS: Record<AuditStream, string> = {
  authentication: 'Authentication',
  authorization: 'Authorization',
  'auth-other': 'Sessions',
  'auth-changes': 'Access changes',
  'file-upload': 'Uploads',
  'file-download': 'Downloads',
  'file-download-streamed': 'Streamed downloads',
  actions: 'Actions',
  errors: 'Errors',
};

export const RANGES = [
  { value: '1h', label: 'Last hour', length: HOUR },
  { value: '24h', label: 'Last 24 hours', length: DAY },
  { value: '7d', label: 'Last 7 days', length: 7 * DAY },
  { value: '30d', label: 'Last 30 days', length: 30 * DAY },
  { value: '1y', label: 'Last year', length: 365 * DAY },
  { value: 'all', label: 'All time' },
];
export const DEFAULT_RANGE = '24h';
export const CUSTOM_RANGE = 'custom';

/** What an address asks for. */
export interface View {
  range: string;
  filter: AuditFilter;
}

/** A value that cannot be used is left out, as in a link that someone has mistyped. */
export function readView(params: URLSearchParams, now: number): View {
  const text = (name: string): string | undefined => params.get(name)?.trim() || undefined;
  const stream = text('stream');
  const filter: AuditFilter = {
    stream: stream && Object.hasOwn(STREAM_LABELS, stream) ? (stream as AuditStream) : undefined,
    user: text('user'),
    type: text('type'),
    granted: text('granted') === 'true' || (text('granted') === 'false' ? false : undefined),
    q: text('q'),
  };
  const [from, to] = [toMoment(text('from')), toMoment(text('to'))];
  if (from ?? to) return { range: CUSTOM_RANGE, filter: { ...filter, from, to } };
  const { value, length } =
    RANGES.find((each) => each.value === text('range')) ??
    RANGES.find((each) => each.value === DEFAULT_RANGE)!;
  const start = length && roundedDown(now - length, bucketLength(length));
  return { range: value, filter: { ...filter, from: start ? isoOf(start) : undefined } };
}

const MAX_BUCKETS = 96;
const BUCKET_LENGTHS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 7, 30].map((days) => days * DAY),
];

/** The shortest round length of which few enough cover the time. */
export function bucketLength(span: number): number {
  const least = span / MAX_BUCKETS;
  return BUCKET_LENGTHS.find((length) => length >= least) ?? Math.ceil(least / DAY) * DAY;
}

/** By the user's clock, so that bars begin at their hours and midnights. */
function roundedDown(time: number, length: number): number {
  return time - ((time - offsetOf(time)) % Math.min(length, DAY));
}

/** As a `datetime-local` field has it. */
export function toLocal(moment: string): string {
  const time = Date.parse(moment);
  return isoOf(time - offsetOf(time)).slice(0, 19);
}

export function toMoment(text: string | undefined): string | undefined {
  const time = text && /^\d{4}-/.test(text) ? Date.parse(text) : NaN;
  return time >= 0 ? isoOf(time) : undefined;
}

export function isoOf(time: number): string {
  return new Date(time).toISOString();
}

function offsetOf(time: number): number {
  return new Date(time).getTimezoneOffset() * MINUTE;
}
