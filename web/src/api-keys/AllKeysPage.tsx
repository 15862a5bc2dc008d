import type { ReactNode } from 'react';
import { KeysPage } from './KeysPage.tsx';

export default function AllKeysPage(): ReactNode {
  return (
    <KeysPage
      title="API Key Management"
      description="A key lets a script or another application act as a user, with all of that user's rights."
    />
  );
}
