import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Constraint, ConstraintLanguage, ConstraintQuery } from '@vams/sdk';
import { api } from '../../api/session.ts';

export type Field = ConstraintLanguage['objectTypes'][number]['fields'][number];

export function useConstraints(query: ConstraintQuery): UseQueryResult<Constraint[]> {
  return useQuery({
    queryKey: ['constraints', query],
    queryFn: () => Array.fromAsync(api.constraints.all(query)),
  });
}

export function useLanguage(): UseQueryResult<ConstraintLanguage> {
  return useQuery({
    queryKey: ['constraint language'],
    queryFn: () => api.constraints.language(),
    staleTime: Infinity,
  });
}

export function fieldsOf({ objectTypes }: ConstraintLanguage, objectType: string): Field[] {
  return objectTypes.find(({ name }) => name === objectType)?.fields ?? [];
}
