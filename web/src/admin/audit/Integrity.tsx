import { Alert, Badge, Button, Group, List, Stack, Text } from '@mantine/core';
import { useMutation, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { AuditChains, AuditVerification } from '@vams/sdk';
import { ShieldAlert, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { queryClient } from '../../api/queries.ts';
import { api } from '../../api/session.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { openDialog } from '../../ui/dialogs.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { countOf } from '../../ui/format.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { Refusal } from '../../ui/Problem.tsx';
import classes from './Audit.module.css';
import { STREAM_LABELS } from './view.ts';

type Chain = AuditChains['streams'][number];

const KEY = ['audit', 'chains'];
const ORDER = Object.keys(STREAM_LABELS);

function useChains(): UseQueryResult<AuditChains> {
  return useQuery({ queryKey: KEY, queryFn: () => api.audit.chains() });
}

/** The server signs all that it can when asked, so what is left over could not be signed. */
const isStuck = (chain: Chain): boolean => chain.signedThrough < chain.sequence;

export function IntegrityBadge(): ReactNode {
  const streams = useChains().data?.streams;
  if (!streams) return null;
  return streams.some(isStuck) ? (
    <Badge color="red">Signing has stopped</Badge>
  ) : (
    <Badge color="gray">Chained and signed</Badge>
  );
}

export function openIntegrity(): void {
  openDialog('Integrity', (close) => <Integrity close={close} />, 'lg');
}

function Integrity({ close }: { close: () => void }): ReactNode {
  const chains = useChains();
  const verifying = useMutation({
    mutationFn: () => api.audit.verify(),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: KEY }),
  });
  const columns: Column<Chain>[] = [
    { title: 'Stream', cell: ({ stream }) => STREAM_LABELS[stream] },
    {
      title: 'Events kept',
      kind: 'number',
      cell: ({ sequence, expiredThrough }) => (sequence - expiredThrough).toLocaleString(),
    },
    {
      title: 'Signed up to',
      kind: 'number',
      cell: (chain) => chain.signedThrough.toLocaleString(),
    },
    { title: 'State', width: 120, cell: (chain) => <State chain={chain} found={verifying.data} /> },
  ];
  return (
    <Stack>
      {verifying.data ? (
        <Verdict found={verifying.data} />
      ) : (
        <Text size="sm" c="dimmed">
          Each event holds the hash of the one before it, and the server signs each stream every few
          seconds. Verifying reads them all, to find any that was edited, removed, moved or cut off.
        </Text>
      )}
      <Refusal error={verifying.error} />
      <Loaded query={chains}>
        {({ streams, publicKeys, retentionDays }) => (
          <>
            <DataTable
              label="Streams"
              columns={columns}
              rows={streams.toSorted((a, b) => ORDER.indexOf(a.stream) - ORDER.indexOf(b.stream))}
              keyOf={({ stream }) => stream}
              empty={null}
            />
            <Facts
              facts={[
                ['Kept for', countOf(retentionDays, 'day')],
                [
                  'Public key',
                  <span key="key" className={classes.hex}>
                    {publicKeys[0]}
                  </span>,
                ],
              ]}
            />
          </>
        )}
      </Loaded>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={close}>
          Close
        </Button>
        <Button loading={verifying.isPending} onClick={() => verifying.mutate()}>
          Verify
        </Button>
      </Group>
    </Stack>
  );
}

function State({ chain, found }: { chain: Chain; found?: AuditVerification }): ReactNode {
  const ok = found?.streams.find(({ stream }) => stream === chain.stream)?.ok;
  if (ok === true) return <Badge color="green">Intact</Badge>;
  if (ok === false || isStuck(chain)) return <Badge color="red">Broken</Badge>;
  return <Badge color="gray">Not verified</Badge>;
}

function Verdict({ found: { ok, events, streams } }: { found: AuditVerification }): ReactNode {
  if (ok) {
    return (
      <Alert color="green" icon={<ShieldCheck />} p="sm">
        The log is intact: {countOf(events, 'event')} checked.
      </Alert>
    );
  }
  return (
    <Alert color="red" icon={<ShieldAlert />} p="sm" title="The log is not as it was recorded">
      <List size="sm">
        {streams
          .flatMap(({ problems }) => problems)
          .map(({ message }) => (
            <List.Item key={message}>{message}</List.Item>
          ))}
      </List>
    </Alert>
  );
}
