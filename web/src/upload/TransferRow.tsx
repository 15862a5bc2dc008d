import { Anchor, Button, Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { assetAddress } from '../app/addresses.ts';
import { baseName, countOf, formatSize } from '../ui/format.ts';
import type { Transfer, TransferState } from './transfer.ts';
import classes from './UploadTray.module.css';

export function TransferRow({ transfer }: { transfer: Transfer }): ReactNode {
  const { destination, files, state, isActive } = transfer;
  const { status, sentBytes, totalBytes, refusals } = state;
  const what = files.length === 1 ? baseName(files[0]!.path) : countOf(files.length, 'file');
  return (
    <li className={classes.row}>
      <Group gap="xs" wrap="nowrap" mih={22}>
        <Text size="sm" truncate flex={1}>
          {what} to{' '}
          <Anchor component={Link} to={assetAddress(destination)} underline="always" inherit>
            {destination.assetName}
          </Anchor>
        </Text>
        {status !== 'done' && (
          <Button
            variant="default"
            size="compact-xs"
            onClick={() => (isActive ? transfer.cancel() : void transfer.start())}
          >
            {isActive ? 'Cancel' : 'Try again'}
          </Button>
        )}
      </Group>
      {isActive && (
        <Progress
          aria-label={`Upload of ${what}`}
          value={Math.floor((100 * sentBytes) / (totalBytes || 1))}
          color={status === 'offline' ? 'yellow' : undefined}
          size="sm"
          my={6}
        />
      )}
      <Text size="xs" c={status === 'failed' ? 'var(--mantine-color-error)' : 'dimmed'}>
        {describe(state)}
      </Text>
      {refusals.length > 0 && (
        <ul aria-label="Refused files" tabIndex={0} className={classes.refusals}>
          {refusals.map((reason) => (
            <li key={reason}>{reason}</li>
          ))}
        </ul>
      )}
    </li>
  );
}

function describe(state: TransferState): string {
  const { status, sentBytes, totalBytes, publishedFiles, refusals, error = '' } = state;
  const uploaded = `${countOf(publishedFiles, 'file')} uploaded`;
  const amount = `${formatSize(sentBytes)} of ${formatSize(totalBytes)}`;
  return {
    queued: 'Waiting for its turn',
    sending: sentBytes < totalBytes ? amount : 'Finishing',
    offline: `The connection was lost at ${amount}. The upload will go on by itself.`,
    done:
      refusals.length > 0 ? `${uploaded}, ${refusals.length.toLocaleString()} refused` : uploaded,
    failed: error,
    cancelled: publishedFiles > 0 ? `Cancelled, with ${uploaded}` : 'Cancelled',
  }[status];
}
