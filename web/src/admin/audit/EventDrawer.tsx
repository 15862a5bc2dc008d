import { Button, Code, Drawer, Group, Stack, Title } from '@mantine/core';
import type { AuditEvent } from '@vams/sdk';
import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { assetAddress, jobAddress } from '../../app/addresses.ts';
import type { AddressChanges } from '../../ui/address-state.ts';
import { Facts } from '../../ui/Facts.tsx';
import classes from './Audit.module.css';
import { titleOf } from './describe.ts';
import { STREAM_LABELS } from './view.ts';

interface Props {
  event: AuditEvent | undefined;
  close: () => void;
  change: (changes: AddressChanges) => void;
}

export function EventDrawer({ event, close, change }: Props): ReactNode {
  const only = (label: string, changes: AddressChanges): ReactNode => (
    <Button
      variant="default"
      size="xs"
      leftSection={<ListFilter />}
      onClick={() => {
        close();
        change(changes);
      }}
    >
      {label}
    </Button>
  );
  return (
    <Drawer
      opened={event !== undefined}
      onClose={close}
      position="right"
      size="lg"
      padding="lg"
      title={event && titleOf(event)}
      styles={{ title: { fontWeight: 600, fontSize: 'var(--mantine-font-size-lg)' } }}
      overlayProps={{ backgroundOpacity: 0.2 }}
    >
      {event && (
        <Stack>
          <Facts
            facts={[
              ['Time', event.timestamp],
              [
                'Stream',
                `${STREAM_LABELS[event.stream]}, event ${event.sequence.toLocaleString()}`,
              ],
              ['Type', event.type],
              ['User', event.user],
              ['Roles', event.roles.join(', ') || 'None'],
              ['Second factor', event.mfaEnabled ? 'Used' : 'Not used'],
            ]}
          />
          <Group gap="xs">
            {only('Only this user', { user: event.user })}
            {event.type && only('Only this type', { type: event.type })}
            <Subject details={event.details} />
          </Group>
          <Block title="Details" text={JSON.stringify(event.details, undefined, 2)} />
          <Block title="Line" text={event.line} />
          <Facts
            facts={[
              [
                'ID',
                <span key="id" className={classes.hex}>
                  {event.id}
                </span>,
              ],
              [
                'Hash',
                <span key="hash" className={classes.hex}>
                  {event.hash}
                </span>,
              ],
              [
                'Follows',
                <span key="follows" className={classes.hex}>
                  {event.previousHash}
                </span>,
              ],
            ]}
          />
        </Stack>
      )}
    </Drawer>
  );
}

/** A link to the job or the asset that the event is about, if it names one. */
function Subject({
  details: { databaseId, assetId, jobId },
}: Pick<AuditEvent, 'details'>): ReactNode {
  if (typeof databaseId !== 'string') return null;
  const [label, to] =
    typeof jobId === 'string'
      ? ['Open the job', jobAddress({ databaseId, jobId })]
      : ['Open the asset', typeof assetId === 'string' && assetAddress({ databaseId, assetId })];
  return (
    to && (
      <Button component={Link} to={to} variant="default" size="xs">
        {label}
      </Button>
    )
  );
}

function Block({ title, text }: { title: string; text: string }): ReactNode {
  return (
    <Stack gap={6}>
      <Title order={3}>{title}</Title>
      <Code block className={classes.block}>
        {text}
      </Code>
    </Stack>
  );
}
