import type { ReactNode } from 'react';
import { useUserId } from '../api/session.ts';
import { KeysPage } from './KeysPage.tsx';

export default function OwnKeysPage(): ReactNode {
  return (
    <KeysPage
      title="My API keys"
      description="A key lets a script act as you. Roles that require MFA do not count for it."
      owner={useUserId()}
    />
  );
}
