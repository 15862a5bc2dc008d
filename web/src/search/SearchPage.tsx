import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function SearchPage(): ReactNode {
  return <Page title="Search" />;
}
