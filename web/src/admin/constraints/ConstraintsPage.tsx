import type { ReactNode } from 'react';
import { Page } from '../../ui/Page.tsx';

export default function ConstraintsPage(): ReactNode {
  return <Page title="Constraints" />;
}
