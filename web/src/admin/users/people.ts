import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { type User, VamsApiError } from '@vams/sdk';
import { api } from '../../api/session.ts';

/** An ID can hold roles without an account: for API keys, or ahead of a sign-in at the provider. */
export interface Person {
  userId: string;
  account?: User;
  roles: string[];
}

export interface People {
  list: Person[];
  /** False where the identity provider alone manages users. */
  hasDirectory: boolean;
  /** False for one who may manage accounts, but not see roles. */
  seesRoles: boolean;
}

export function usePeople(): UseQueryResult<People> {
  return useQuery({ queryKey: ['people'], queryFn: loadPeople });
}

export function useRoleNames(): UseQueryResult<string[]> {
  return useQuery({
    queryKey: ['role names'],
    queryFn: () => Array.fromAsync(api.roles.all(), ({ roleName }) => roleName),
  });
}

async function loadPeople(): Promise<People> {
  const [accounts, holders] = await Promise.all([
    allUnless('NO_USER_DIRECTORY', api.users.all()),
    allUnless('ROUTE_FORBIDDEN', api.userRoles.all()),
  ]);
  const people = new Map<string, Person>();
  for (const { userId, roleName } of holders ?? []) people.set(userId, { userId, roles: roleName });
  for (const account of accounts ?? []) {
    const { userId } = account;
    people.set(userId, { userId, account, roles: people.get(userId)?.roles ?? [] });
  }
  const list = [...people.values()].toSorted((a, b) => a.userId.localeCompare(b.userId));
  return { list, hasDirectory: accounts !== undefined, seesRoles: holders !== undefined };
}

async function allUnless<Item>(
  code: string,
  items: AsyncIterable<Item>,
): Promise<Item[] | undefined> {
  try {
    return await Array.fromAsync(items);
  } catch (error) {
    if (error instanceof VamsApiError && error.code === code) return undefined;
    throw error;
  }
}
