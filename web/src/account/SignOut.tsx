import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { signOut, signOutEverywhere } from '../api/session.ts';
import { useSignInMethods } from '../sign-in/methods.ts';
import { signOutAtProvider } from '../sign-in/provider.ts';
import { confirmChange } from '../ui/dialogs.tsx';
import { Section } from './Section.tsx';

export function SignOut({ builtIn }: { builtIn: boolean }): ReactNode {
  const provider = useSignInMethods().data?.oidc;
  return (
    <>
      <Section
        title="Sessions"
        text="Sign out everywhere if you have left yourself signed in on another device."
        actions={
          <>
            <Button variant="default" onClick={askToSignOutEverywhere}>
              Sign out everywhere
            </Button>
            <Button variant="default" onClick={() => void signOut()}>
              Sign out
            </Button>
          </>
        }
      />
      {!builtIn && provider?.endSessionEndpoint && (
        <Section
          title="Identity provider"
          text="It keeps this browser signed in after you leave VAMS. On a shared computer, sign out of both."
          actions={
            <Button
              variant="default"
              onClick={() => void signOut().then(() => signOutAtProvider(provider))}
            >
              Sign out of both
            </Button>
          }
        />
      )}
    </>
  );
}

function askToSignOutEverywhere(): void {
  confirmChange({
    title: 'Sign out everywhere?',
    text: 'This ends your sessions in every browser and terminal. Your API keys go on working.',
    action: 'Sign out everywhere',
    submit: signOutEverywhere,
  });
}
