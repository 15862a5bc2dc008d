import { Skeleton, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './Loaded.module.css';
import { Problem } from './Problem.tsx';

interface Props<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** Shows a query's data, or that it is loading, or why it failed. */
export function Loaded<Data>({
  query: { data, error, refetch },
  children,
}: Props<Data>): ReactNode {
  if (data !== undefined) return children(data);
  return error ? <Problem error={error} retry={() => void refetch()} /> : <Loading />;
}

export function Loading(): ReactNode {
  return (
    <Stack role="status" aria-label="Loading" gap="sm" p="md" className={classes.loading}>
      {['35%', '80%', '65%', '72%'].map((width) => (
        <Skeleton key={width} height={14} width={width} />
      ))}
    </Stack>
  );
}
