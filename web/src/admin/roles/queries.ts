import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Role, UserRoles } from '@vams/sdk';
import { api } from '../../api/session.ts';

export function useRoles(): UseQueryResult<Role[]> {
  return useQuery({ queryKey: ['roles'], queryFn: () => Array.fromAsync(api.roles.all()) });
}

export function useRoleNames(): string[] {
  return useRoles().data?.map(({ roleName }) => roleName) ?? [];
}

/** The users who hold any role. */
export function useHolders(): UseQueryResult<UserRoles[]> {
  return useQuery({
    queryKey: ['role holders'],
    queryFn: () => Array.fromAsync(api.userRoles.all()),
  });
}

/** To suggest, not to check: a user of an outside provider may be known to neither list. */
export function useUserIds(): string[] {
  const holders = useHolders();
  const directory = useQuery({
    queryKey: ['users to suggest'],
    queryFn: async () => Array.fromAsync(api.users.all(), ({ userId }) => userId),
    retry: false,
  });
  const holding = holders.data?.map(({ userId }) => userId) ?? [];
  return [...new Set([...holding, ...(directory.data ?? [])])].toSorted();
}
