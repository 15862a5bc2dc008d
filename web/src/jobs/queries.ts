import {
  type InfiniteData,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { Job, JobList, JobParams, JobSummary } from '@vams/sdk';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';

const PAGE_SIZE = 50;
const LIVE_MS = 700;
/** For jobs that were started elsewhere. */
const IDLE_MS = 10_000;

export function isActive({ status }: Pick<JobSummary, 'status'>): boolean {
  return status === 'queued' || status === 'running';
}

export function useJobs(databaseId?: string): UseInfiniteQueryResult<InfiniteData<JobList>> {
  return useInfiniteQuery({
    queryKey: ['jobs', databaseId],
    queryFn: ({ pageParam }) =>
      api.jobs.list(databaseId, { pageSize: PAGE_SIZE, startingToken: pageParam }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ NextToken }) => NextToken,
    staleTime: 0,
    refetchInterval: ({ state }) =>
      state.data?.pages.some(({ Items }) => Items.some(isActive)) ? 2 * LIVE_MS : IDLE_MS,
  });
}

export function useJob(ref: JobParams): UseQueryResult<Job> {
  return useQuery({
    queryKey: ['job', ref],
    async queryFn({ client }) {
      const job = await api.jobs.get(ref);
      // What it has changed may have been read a moment ago.
      if (!isActive(job)) void client.invalidateQueries({ refetchType: 'none' });
      return job;
    },
    refetchInterval: ({ state }) => (state.data && isActive(state.data) ? LIVE_MS : false),
  });
}

export function useMayStartJobs(databaseId?: string): boolean {
  return useMay({ start: 'POST /database/{databaseId}/jobs' }, { databaseId }).start;
}
