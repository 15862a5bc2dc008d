import type { ReactNode } from 'react';
import { Page } from '../ui/Page.tsx';

export default function SignInPage(): ReactNode {
  return <Page title="SignIn" />;
}
