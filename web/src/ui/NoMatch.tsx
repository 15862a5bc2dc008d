import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from './Empty.tsx';

export function NoMatch({ actions }: { actions?: ReactNode }): ReactNode {
  return (
    <Empty icon={SearchX} title="Nothing matches" actions={actions}>
      Check the spelling, or ask for less.
    </Empty>
  );
}
