import { Popover } from '@mantine/core';
import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { ToolButton } from '../../ui/ToolButton.tsx';
import { Facts } from './Facts.tsx';

export function ShortcutHelp({ rows }: { rows: string[][] }): ReactNode {
  return (
    <Popover shadow="md" width={380} position="bottom-start" withinPortal={false}>
      <Popover.Target>
        <ToolButton icon={CircleHelp} label="Mouse, touch and keys" />
      </Popover.Target>
      <Popover.Dropdown>
        <Facts rows={rows} />
      </Popover.Dropdown>
    </Popover>
  );
}
