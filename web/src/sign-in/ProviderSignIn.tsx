import { Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { OidcConfig } from '@vams/sdk';
import { LogIn } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { createPath, useLocation, useNavigate } from 'react-router';
import { startSession } from '../api/session.ts';
import { Refusal } from '../ui/Problem.tsx';
import { isProviderAnswer, leaveForProvider, redeemAnswer } from './provider.ts';

export function ProviderSignIn({ provider }: { provider: OidcConfig }): ReactNode {
  const navigate = useNavigate();
  const here = useLocation();
  const { mutate, isPending, error } = useMutation({
    mutationFn: redeemAnswer,
    async onSuccess({ tokens, returnTo }) {
      await navigate(returnTo, { replace: true });
      startSession(tokens);
    },
  });

  useEffect(() => {
    const query = new URLSearchParams(location.search);
    if (!isProviderAnswer(query)) return;
    // The code leaves the address and the history at once.
    void navigate('/', { replace: true });
    mutate(query);
  }, [mutate, navigate]);

  const unreachable = !provider.authorizationEndpoint;
  return (
    <>
      <Button
        variant="default"
        leftSection={<LogIn />}
        loading={isPending}
        disabled={unreachable}
        onClick={() => leaveForProvider(provider, createPath(here))}
      >
        Continue with {provider.name}
      </Button>
      <Refusal error={unreachable ? 'The identity provider cannot be reached just now' : error} />
    </>
  );
}
