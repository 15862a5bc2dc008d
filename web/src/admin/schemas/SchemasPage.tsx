import type { ReactNode } from 'react';
import { Page } from '../../ui/Page.tsx';

export default function SchemasPage(): ReactNode {
  return <Page title="Schemas" />;
}
