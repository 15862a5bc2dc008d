import { Button, Menu, Text } from '@mantine/core';
import { ChevronDown, Combine, FolderInput, ListTree } from 'lucide-react';
import type { ReactNode } from 'react';
import { openBomDialog } from './BomDialog.tsx';
import { openCombineDialog } from './CombineDialog.tsx';
import { openImportDialog } from './ImportDialog.tsx';
import { useMayStartJobs } from './queries.ts';

const KINDS = [
  {
    label: 'Assemble a BOM',
    hint: 'Place stored parts as a bill of materials says',
    Icon: ListTree,
    open: openBomDialog,
  },
  {
    label: 'Combine linked assets',
    hint: 'Make one model of an asset and all below it',
    Icon: Combine,
    open: openCombineDialog,
  },
  {
    label: 'Import PLM XML',
    hint: 'Make assets and links from an export',
    Icon: FolderInput,
    open: openImportDialog,
  },
];

export function StartMenu({ databaseId }: { databaseId?: string }): ReactNode {
  if (!useMayStartJobs(databaseId)) return null;
  return (
    <Menu>
      <Menu.Target>
        <Button rightSection={<ChevronDown />}>New job</Button>
      </Menu.Target>
      <Menu.Dropdown>
        {KINDS.map(({ label, hint, Icon, open }) => (
          <Menu.Item key={label} leftSection={<Icon />} onClick={() => open({ databaseId })}>
            {label}
            <Text size="xs" c="dimmed">
              {hint}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
