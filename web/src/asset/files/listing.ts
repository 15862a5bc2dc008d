import { useInfiniteQuery, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { FileEntry, FileInfo } from '@vams/sdk';
import { useEffect, useMemo, useState } from 'react';
import { api } from '../../api/session.ts';
import { keyOf, useScope } from '../scope.ts';
import { buildTree, type FileTree } from './tree.ts';

/** The first is small, so that there is soon something to see. */
const FIRST_PAGE = 1000;
const LATER_PAGES = 10_000;

export interface Listing {
  data: { tree: FileTree; entries: FileEntry[] } | undefined;
  isComplete: boolean;
  error: Error | null;
  refetch: () => unknown;
}

/** All the asset's files. The tree grows as their pages arrive. */
export function useListing(includeArchived: boolean): Listing {
  const { asset, assetVersionId } = useScope();
  const query = useInfiniteQuery({
    queryKey: ['asset files', keyOf(asset), assetVersionId, includeArchived],
    async queryFn({ pageParam: startingToken }) {
      const pageSize = startingToken ? LATER_PAGES : FIRST_PAGE;
      const wanted = { basic: true, includeArchived, assetVersionId, pageSize, startingToken };
      const { files, NextToken } = await api.files.list(asset, wanted);
      return { files, NextToken };
    },
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ NextToken }) => NextToken,
    structuralSharing: false,
    refetchOnWindowFocus: ({ state }) => state.data?.pages.length === 1,
  });
  const { hasNextPage, isFetching, error, fetchNextPage, refetch } = query;
  const pages = query.data?.pages;
  useEffect(() => {
    if (hasNextPage && !isFetching && !error) void fetchNextPage();
  }, [hasNextPage, isFetching, error, fetchNextPage, pages]);

  const data = useMemo(() => {
    const entries = pages?.flatMap(({ files }) => files);
    return entries && { entries, tree: buildTree(entries) };
  }, [pages]);
  // The tree and its open file stay while archived files are fetched or dropped.
  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);
  return { data: data ?? last, isComplete: Boolean(data) && !hasNextPage, error, refetch };
}

/** A file with its history. Not asked for within an asset version, whose paths may be gone. */
export function useFileInfo(path: string | undefined): UseQueryResult<FileInfo> {
  const { asset, assetVersionId } = useScope();
  return useQuery({
    queryKey: ['file info', keyOf(asset), path],
    queryFn: () => api.files.info(asset, path!),
    enabled: path !== undefined && assetVersionId === undefined,
  });
}
