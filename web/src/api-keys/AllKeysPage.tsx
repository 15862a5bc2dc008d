import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function AllKeysPage(): ReactNode {
  return <Page title="AllKeys" />;
}
