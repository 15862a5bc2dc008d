import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { AmplifyConfig } from '@vams/sdk';
import { api } from '../api/session.ts';

export type SignInMethods = AmplifyConfig['signIn'];

export function useSignInMethods(): UseQueryResult<SignInMethods> {
  return useQuery({
    queryKey: ['sign-in methods'],
    queryFn: async () => (await api.server.amplifyConfig()).signIn,
  });
}
