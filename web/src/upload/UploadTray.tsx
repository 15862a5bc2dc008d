import { ActionIcon, Group, Paper, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { countOf } from '../ui/format.ts';
import { TransferRow } from './TransferRow.tsx';
import { dismiss, stopAll, useTransfers } from './transfers.ts';
import classes from './UploadTray.module.css';

/** Stays in the corner of every page while there are uploads to show. */
export function UploadTray(): ReactNode {
  const transfers = useTransfers();
  const [folded, { toggle }] = useDisclosure();
  useEffect(() => stopAll, []);
  if (transfers.length === 0) return null;

  const active = transfers.filter(({ isActive }) => isActive);
  const fileCount = active.reduce((sum, { files }) => sum + files.length, 0);
  const troubled = transfers.some(({ state }) => state.error || state.refusals.length > 0);
  const outcome = troubled ? 'Some files were not uploaded' : 'Uploads finished';
  return (
    <Paper component="section" aria-label="Uploads" withBorder shadow="lg" className={classes.tray}>
      <Group gap={2} py={6} pl="sm" pr={6}>
        <Text role="status" size="sm" fw={600} flex={1}>
          {active.length > 0 ? `Uploading ${countOf(fileCount, 'file')}` : outcome}
        </Text>
        <ActionIcon aria-label="Show the uploads" aria-expanded={!folded} onClick={toggle}>
          {folded ? <ChevronUp /> : <ChevronDown />}
        </ActionIcon>
        {active.length === 0 && (
          <ActionIcon aria-label="Close the uploads" onClick={() => dismiss(transfers)}>
            <X />
          </ActionIcon>
        )}
      </Group>
      {!folded && (
        <ul className={classes.list}>
          {transfers.map((transfer, index) => (
            <TransferRow key={index} transfer={transfer} />
          ))}
        </ul>
      )}
    </Paper>
  );
}
