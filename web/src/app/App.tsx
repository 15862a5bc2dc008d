import { MantineProvider } from '@mantine/core';
import { ModalsProvider } from '@mantine/modals';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { setNonce } from 'get-nonce';
import { lazy, type ReactNode, Suspense } from 'react';
import { BrowserRouter } from 'react-router';
import { queryClient } from '../api/queries.ts';
import { useUserId } from '../api/session.ts';
import { Shell } from './Shell.tsx';
import { colorVariables, theme } from './theme.ts';

const SignInPage = lazy(() => import('../sign-in/SignInPage.tsx'));

// The content security policy admits only the styles that carry the page's nonce.
const nonce = document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';
setNonce(nonce);

export function App(): ReactNode {
  const userId = useUserId();
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={colorVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
    >
      <QueryClientProvider client={queryClient}>
        <BrowserRouter basename="/app">
          <Notifications position="bottom-center" limit={3} />
          {/* Signing in keeps the address, so that a shared link opens afterwards. */}
          {userId === undefined ? (
            <Suspense>
              <SignInPage />
            </Suspense>
          ) : (
            <ModalsProvider key={userId}>
              <Shell />
            </ModalsProvider>
          )}
        </BrowserRouter>
      </QueryClientProvider>
    </MantineProvider>
  );
}
