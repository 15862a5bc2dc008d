import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function JobsPage(): ReactNode {
  return <Page title="Jobs" />;
}
