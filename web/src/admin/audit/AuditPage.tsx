import { ActionIcon, Button, Paper, Text, Tooltip } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Download, RefreshCw, ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useMay } from '../../api/rights.ts';
import { useAddressState } from '../../ui/address-state.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { Page } from '../../ui/Page.tsx';
import classes from './Audit.module.css';
import { type Bucket, loadBuckets } from './buckets.ts';
import { Chart } from './Chart.tsx';
import { Events } from './Events.tsx';
import { openExport } from './Export.tsx';
import { Filters } from './Filters.tsx';
import { IntegrityBadge, openIntegrity } from './Integrity.tsx';
import { isoOf, readView } from './view.ts';

export default function AuditPage(): ReactNode {
  const [params, change] = useAddressState();
  const [asOf, setAsOf] = useState(Date.now);
  const may = useMay({ verify: 'GET /audit/verify', export: 'GET /audit/export' });
  const view = readView(params, asOf);
  const { filter } = view;
  const buckets = useQuery({
    queryKey: ['audit', 'buckets', filter, asOf],
    queryFn: () => loadBuckets(filter),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  const lookCloser = ({ start, end }: Bucket): void =>
    change({ range: null, from: isoOf(start), to: isoOf(end - 1) });

  return (
    <Page
      title="Audit log"
      description="Who signed in, what they were allowed, and what they changed."
      badges={<IntegrityBadge />}
      actions={
        <>
          <Tooltip label="Refresh">
            <ActionIcon
              aria-label="Refresh"
              size="input-sm"
              variant="default"
              onClick={() => setAsOf(Date.now())}
            >
              <RefreshCw />
            </ActionIcon>
          </Tooltip>
          {may.verify && (
            <Button variant="default" leftSection={<ShieldCheck />} onClick={openIntegrity}>
              Integrity
            </Button>
          )}
          {may.export && (
            <Button variant="default" leftSection={<Download />} onClick={() => openExport(filter)}>
              Export
            </Button>
          )}
        </>
      }
    >
      <Filters view={view} change={change} />
      <Paper withBorder p="sm" className={classes.chart} aria-busy={buckets.isPlaceholderData}>
        {buckets.error ? (
          <Text size="sm" c="dimmed">
            There is no chart: {buckets.error.message}
          </Text>
        ) : (
          <Loaded query={buckets}>{(data) => <Chart buckets={data} onPick={lookCloser} />}</Loaded>
        )}
      </Paper>
      <Events filter={filter} asOf={asOf} change={change} />
    </Page>
  );
}
