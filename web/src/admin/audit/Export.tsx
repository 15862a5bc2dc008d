import { Code, Radio, Stack, Text } from '@mantine/core';
import type { AuditFilter } from '@vams/sdk';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { apiUntil } from '../../api/session.ts';
import { saveUrl } from '../../api/streams.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';

export function openExport(filter: AuditFilter): void {
  openDialog('Export events', (close) => <Export filter={filter} close={close} />);
}

function Export({ filter, close }: { filter: AuditFilter; close: () => void }): ReactNode {
  const [scope, setScope] = useState('matching');
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function save(): Promise<void> {
    running.current = new AbortController();
    const { audit } = apiUntil(running.current.signal);
    const response = await audit.export(scope === 'matching' ? filter : {});
    const url = URL.createObjectURL(await response.blob());
    saveUrl(url, `audit-${new Date().toISOString().slice(0, 10)}.ndjson`);
    // The browser may not have begun to read it yet.
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  return (
    <DialogForm action="Export" submit={save} close={close}>
      <Radio.Group aria-label="What to export" value={scope} onChange={setScope}>
        <Stack gap="sm">
          <Radio
            value="matching"
            label="The events that match"
            description="Signed, so that a later change to the file shows."
          />
          <Radio
            value="all"
            label="The whole log"
            description="With every chain, so that a missing event shows too."
          />
        </Stack>
      </Radio.Group>
      <Text size="xs" c="dimmed">
        The file has one JSON object on each line. Check it without a server by{' '}
        <Code style={{ whiteSpace: 'nowrap' }}>vamscli audit verify --file</Code>
      </Text>
    </DialogForm>
  );
}
