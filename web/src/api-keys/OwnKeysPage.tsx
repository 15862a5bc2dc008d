import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function OwnKeysPage(): ReactNode {
  return <Page title="OwnKeys" />;
}
