import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function DatabasePage(): ReactNode {
  return <Page title="Database" />;
}
