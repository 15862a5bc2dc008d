import type { ReactNode } from 'react';
import { Page } from '../../ui/Page.tsx';

export default function TagsPage(): ReactNode {
  return <Page title="Tags" />;
}
