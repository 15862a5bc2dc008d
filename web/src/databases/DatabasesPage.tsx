import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function DatabasesPage(): ReactNode {
  return <Page title="Databases" />;
}
