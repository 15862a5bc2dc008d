export const END_OF_DAY = '23:59:59';

/** In UTC. Without a date, the key never expires. */
export interface ExpiryFields {
  date: string;
  time: string;
}

export function toExpiryFields(expiresAt: string | undefined): ExpiryFields {
  if (!expiresAt) return { date: '', time: END_OF_DAY };
  return { date: expiresAt.slice(0, 10).replaceAll('-', '/'), time: expiresAt.slice(11, 19) };
}

/** Empty for never. */
export function toExpiresAt({ date, time }: ExpiryFields): string {
  return date.trim() && `${isoDate(date)}T${isoTime(time)}Z`;
}

export const EXPIRY_CHECKS = {
  date: (date: string): string | null =>
    date.trim() && !isoDate(date) ? 'Enter a date as YYYY/MM/DD' : null,
  time: (time: string, { date }: ExpiryFields): string | null =>
    date.trim() && !isoTime(time) ? 'Enter a time as HH:MM:SS' : null,
};

function isoDate(text: string): string | undefined {
  const parts = /^(\d{4})[/-](\d\d?)[/-](\d\d?)$/.exec(text.trim())?.slice(1);
  const date = parts?.map((part) => part.padStart(2, '0')).join('-');
  // `Date` takes February 30 for a day in March.
  return date && new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

function isoTime(text: string): string | undefined {
  const match = /^([01]?\d|2[0-3])(:[0-5]\d)(:[0-5]\d)?$/.exec(text.trim() || END_OF_DAY);
  return match ? match[1]!.padStart(2, '0') + match[2]! + (match[3] ?? ':00') : undefined;
}
