import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function AssetsPage(): ReactNode {
  return <Page title="Assets" />;
}
