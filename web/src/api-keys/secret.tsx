import { Alert, Button, Code, Group, Stack, Text, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ApiKeyCreated } from '@vams/sdk';
import { Check, Copy, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { openDialog } from '../ui/dialogs.tsx';

export function showSecret({ apiKey }: ApiKeyCreated): void {
  openDialog('API Key Created', (close) => <Secret secret={apiKey} close={close} />, 'lg');
}

function Secret({ secret, close }: { secret: string; close: () => void }): ReactNode {
  const clipboard = useClipboard();
  return (
    <Stack>
      <Alert color="yellow" icon={<TriangleAlert />} p="sm">
        Copy the key now. It is shown only this once.
      </Alert>
      <Group gap="xs" align="flex-start">
        <TextInput
          aria-label="The key"
          readOnly
          value={secret}
          flex={1}
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
          onFocus={(event) => event.currentTarget.select()}
          // Browsers offer the clipboard only over HTTPS and on localhost.
          error={clipboard.error && 'The browser refused. Select the key and copy it yourself.'}
          data-autofocus
        />
        <Button leftSection={clipboard.copied ? <Check /> : <Copy />} onClick={() => clipboard.copy(secret)}>
          {clipboard.copied ? 'Copied' : 'Copy'}
        </Button>
      </Group>
      <Stack gap={4}>
        <Text size="sm" c="dimmed">
          With the key in VAMS_API_KEY, try it:
        </Text>
        <Code block style={{ whiteSpace: 'pre-wrap' }}>
          {`curl -H "Authorization: Bearer $VAMS_API_KEY" ${location.origin}/database`}
        </Code>
      </Stack>
      <Group justify="flex-end">
        <Button variant="default" onClick={close}>
          Done
        </Button>
      </Group>
    </Stack>
  );
}
