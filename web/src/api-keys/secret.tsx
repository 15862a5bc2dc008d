import { Alert, Button, Code, Group, Stack, Text } from '@mantine/core';
import type { ApiKeyCreated } from '@vams/sdk';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { openDialog } from '../ui/dialogs.tsx';
import { Secret } from '../ui/Secret.tsx';

export function showSecret({ apiKey }: ApiKeyCreated): void {
  openDialog('API Key Created', (close) => <ShownOnce secret={apiKey} close={close} />, 'lg');
}

function ShownOnce({ secret, close }: { secret: string; close: () => void }): ReactNode {
  return (
    <Stack>
      <Alert color="yellow" icon={<TriangleAlert />} p="sm">
        Copy the key now. It is shown only this once.
      </Alert>
      <Secret name="The key" value={secret} />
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
