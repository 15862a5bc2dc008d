import type { ReactNode } from 'react';
import { Page } from '../../ui/Page.tsx';

export default function UsersPage(): ReactNode {
  return <Page title="Users" />;
}
