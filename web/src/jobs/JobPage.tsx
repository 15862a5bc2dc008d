import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function JobPage(): ReactNode {
  return <Page title="Job" />;
}
