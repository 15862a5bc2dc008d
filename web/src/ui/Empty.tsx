import { EmptyState } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  title: string;
  /** A sentence on why, or on what to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function Empty({ icon: Icon, title, children, actions }: Props): ReactNode {
  return (
    <EmptyState
      icon={<Icon />}
      withIndicatorBackground
      title={title}
      description={children}
      size="sm"
      py={56}
      px="md"
    >
      {actions && <EmptyState.Actions>{actions}</EmptyState.Actions>}
    </EmptyState>
  );
}
