import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function AssetPage(): ReactNode {
  return <Page title="Asset" />;
}
