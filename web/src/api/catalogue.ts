import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Database, TagType } from '@vams/sdk';
import { api } from './session.ts';

export function useDatabases(): UseQueryResult<Database[]> {
  return useQuery({ queryKey: ['databases'], queryFn: () => Array.fromAsync(api.databases.all()) });
}

export function useTagTypes(): UseQueryResult<TagType[]> {
  return useQuery({ queryKey: ['tag types'], queryFn: () => Array.fromAsync(api.tagTypes.all()) });
}
