import type { ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';

interface Props {
  onError: (error: unknown) => void;
  children: ReactNode;
}

/** Keeps a viewer's crash from the page. The frame shows it like any other failure. */
export function ViewerErrorBoundary({ onError, children }: Props): ReactNode {
  return (
    <ErrorBoundary fallback={null} onError={onError}>
      {children}
    </ErrorBoundary>
  );
}
