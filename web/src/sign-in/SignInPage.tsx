import { Paper, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { sessionWasEnded } from '../api/session.ts';
import { Brand } from '../app/Brand.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { useSignInMethods } from './methods.ts';
import { PasswordSignIn } from './PasswordSignIn.tsx';
import { ProviderSignIn } from './ProviderSignIn.tsx';
import classes from './SignInPage.module.css';
import { Step } from './Step.tsx';

const NO_METHOD = 'This server takes only API keys. Its operator can turn sign-in on.';

export default function SignInPage(): ReactNode {
  useDocumentTitle('Sign in · VAMS');
  const methods = useSignInMethods();
  return (
    <main className={classes.page}>
      <Brand />
      <Paper withBorder shadow="xs" className={classes.card}>
        <Loaded query={methods}>
          {({ password, oidc }) => {
            const provider = oidc && <ProviderSignIn provider={oidc} />;
            return password ? (
              <PasswordSignIn minLength={password.minLength} alternative={provider} />
            ) : (
              <Step title="Sign in" text={!provider && NO_METHOD}>
                {provider}
              </Step>
            );
          }}
        </Loaded>
      </Paper>
      {sessionWasEnded() && (
        <Text size="sm" c="dimmed" role="status">
          Your session has ended. Sign in to go on where you were.
        </Text>
      )}
    </main>
  );
}
