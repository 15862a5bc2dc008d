import type { ReactNode } from 'react';
import { Page } from '../../ui/Page.tsx';

export default function RolesPage(): ReactNode {
  return <Page title="Roles" />;
}
