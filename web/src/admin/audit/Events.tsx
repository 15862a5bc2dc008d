import { Badge, Button, Group, Text, UnstyledButton } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { AuditEvent, AuditFilter } from '@vams/sdk';
import { ChevronLeft, ChevronRight, ScrollText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/session.ts';
import type { AddressChanges } from '../../ui/address-state.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import classes from './Audit.module.css';
import { isRefusal, summaryOf, titleOf } from './describe.ts';
import { EventDrawer } from './EventDrawer.tsx';
import { STREAM_LABELS } from './view.ts';

const PAGE_SIZE = 50;
const THIS_YEAR = new Date().getFullYear();
const TIME = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: 'numeric',
  second: 'numeric',
});
const OLD_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

interface Props {
  filter: AuditFilter;
  /** Changes when the user asks for the latest. */
  asOf: number;
  change: (changes: AddressChanges) => void;
}

export function Events({ filter, asOf, change }: Props): ReactNode {
  const search = JSON.stringify([filter, asOf]);
  const [paging, setPaging] = useState({ search, tokens: [] as string[] });
  const tokens = paging.search === search ? paging.tokens : [];
  const [opened, setOpened] = useState<AuditEvent>();
  const page = useQuery({
    queryKey: ['audit', 'events', search, tokens.at(-1)],
    queryFn: () => api.audit.list({ ...filter, pageSize: PAGE_SIZE, startingToken: tokens.at(-1) }),
    placeholderData: keepPreviousData,
    // Reading the log is logged, so rows that read themselves again would never stand still.
    staleTime: Infinity,
  });

  const columns: Column<AuditEvent>[] = [
    { title: 'Time', width: 1, cell: ({ timestamp }) => <Moment value={timestamp} /> },
    {
      title: 'User',
      width: 1,
      cell: ({ user }) => (
        <Text inherit truncate maw={180}>
          {user}
        </Text>
      ),
    },
    {
      title: 'Stream',
      width: 1,
      cell: ({ stream }) => (
        <Text inherit truncate c="dimmed">
          {STREAM_LABELS[stream]}
        </Text>
      ),
    },
    {
      title: 'Event',
      cell: (event) => (
        <UnstyledButton className={classes.summary} onClick={() => setOpened(event)}>
          <Badge
            component="span"
            color={
              isRefusal(event) || event.stream === 'errors'
                ? 'red'
                : event.granted
                  ? 'gray'
                  : 'blue'
            }
          >
            {titleOf(event)}
          </Badge>
          <Text span inherit truncate>
            {summaryOf(event)}
          </Text>
        </UnstyledButton>
      ),
    },
  ];

  const turnTo = (next: string[]) => (): void => setPaging({ search, tokens: next });
  return (
    <>
      <Loaded query={page}>
        {({ events, NextToken }) => (
          <>
            <DataTable
              label="Audit events"
              columns={columns}
              rows={events}
              keyOf={({ id }) => id}
              isSelected={({ id }) => id === opened?.id}
              empty={
                <Empty icon={ScrollText} title="No events match">
                  Try a longer time or fewer filters.
                </Empty>
              }
            />
            {(tokens.length > 0 || NextToken) && (
              <Group justify="flex-end" gap="xs">
                <Text size="xs" c="dimmed" role="status">
                  Page {tokens.length + 1}
                </Text>
                <Button
                  variant="default"
                  size="xs"
                  leftSection={<ChevronLeft />}
                  disabled={tokens.length === 0}
                  onClick={turnTo(tokens.slice(0, -1))}
                >
                  Newer
                </Button>
                <Button
                  variant="default"
                  size="xs"
                  rightSection={<ChevronRight />}
                  disabled={!NextToken}
                  onClick={page.isPlaceholderData ? undefined : turnTo([...tokens, NextToken!])}
                >
                  Older
                </Button>
              </Group>
            )}
          </>
        )}
      </Loaded>
      <EventDrawer event={opened} close={() => setOpened(undefined)} change={change} />
    </>
  );
}

/** To the second, since events come close together. */
function Moment({ value }: { value: string }): ReactNode {
  const time = new Date(value);
  const format = time.getFullYear() === THIS_YEAR ? TIME : OLD_TIME;
  return (
    <Text component="time" inherit textWrap="nowrap" dateTime={value} title={value}>
      {format.format(time)}
    </Text>
  );
}
