import type { ReactNode } from 'react';

const SHORT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** In the user's time zone, with the exact time on hover. */
export function Time({ value }: { value: string }): ReactNode {
  return (
    <time dateTime={value} title={value} style={{ whiteSpace: 'nowrap' }}>
      {SHORT.format(new Date(value))}
    </time>
  );
}
