import { modals } from '@mantine/modals';
import { Compass, Lock } from 'lucide-react';
import { type ReactNode, Suspense, useEffect } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { Navigate, Route, Routes, useLocation } from 'react-router';
import { Empty } from '../ui/Empty.tsx';
import { Loading } from '../ui/Loaded.tsx';
import { Problem } from '../ui/Problem.tsx';
import { PAGES } from './pages.ts';

const forbidden = (
  <Empty icon={Lock} title="You do not have access to this page">
    An administrator can give you a role that includes it.
  </Empty>
);

const unknown = (
  <Empty icon={Compass} title="There is no such page">
    Check the address, or choose a page from the navigation.
  </Empty>
);

export function PageRoutes({ allowed }: { allowed: string[] }): ReactNode {
  const { pathname } = useLocation();
  const [home] = allowed;
  // A page starts at its top, and without the dialogs of the one before.
  useEffect(() => {
    scrollTo(0, 0);
    return () => modals.closeAll();
  }, [pathname]);
  return (
    // Reloading also mends the commonest cause: an upgrade has replaced the page's script.
    <ErrorBoundary
      resetKeys={[pathname]}
      fallbackRender={({ error }) => <Problem error={error} retry={() => location.reload()} />}
    >
      <Suspense fallback={<Loading />}>
        <Routes>
          <Route index element={home ? <Navigate to={home} replace /> : forbidden} />
          {PAGES.map(({ path, Component, needs = path }) => (
            <Route
              key={path}
              path={path}
              element={
                needs === null || allowed.includes(needs) ? <Component key={pathname} /> : forbidden
              }
            />
          ))}
          <Route path="*" element={unknown} />
        </Routes>
      </Suspense>
    </ErrorBoundary>
  );
}
