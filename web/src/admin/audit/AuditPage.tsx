import type { ReactNode } from 'react';
import { Page } from '../../ui/Page.tsx';

export default function AuditPage(): ReactNode {
  return <Page title="Audit" />;
}
