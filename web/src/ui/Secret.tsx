import { ActionIcon, Code, CopyButton, Group, Tooltip } from '@mantine/core';
import { Check, Copy } from 'lucide-react';
import type { ReactNode } from 'react';

/** A value to carry elsewhere. One click selects it, since plain HTTP has no clipboard. */
export function Secret({ name, value }: { name: string; value: string }): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap" role="group" aria-label={name}>
      <Code fz="sm" p="xs" flex={1} style={{ userSelect: 'all', overflowWrap: 'anywhere' }}>
        {value}
      </Code>
      {navigator.clipboard && (
        <CopyButton value={value}>
          {({ copied, copy }) => (
            <Tooltip label={copied ? 'Copied' : 'Copy'}>
              <ActionIcon size="lg" aria-label={copied ? 'Copied' : 'Copy'} onClick={copy}>
                {copied ? <Check /> : <Copy />}
              </ActionIcon>
            </Tooltip>
          )}
        </CopyButton>
      )}
    </Group>
  );
}
