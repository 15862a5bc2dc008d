import { Button, Group, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import type { PasswordIssued } from '@vams/sdk';
import { openDialog } from '../../ui/dialogs.tsx';
import { Refusal } from '../../ui/Problem.tsx';
import { Secret } from '../../ui/Secret.tsx';

/** Shows a temporary password, unless it has gone to the user by mail. */
export function showHandover({ userId, temporaryPassword, mailFailed }: PasswordIssued): void {
  if (!temporaryPassword) {
    notifications.show({ message: `${userId} has been mailed how to sign in`, color: 'green' });
    return;
  }
  openDialog('Temporary password', (close) => (
    <Stack>
      <Refusal error={mailFailed && "The mail could not be sent. The server's log says why."} />
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        Pass it on to <b>{userId}</b>, who has 7 days to sign in and choose their own. It is not
        shown again.
      </Text>
      <Secret name="Temporary password" value={temporaryPassword} />
      <Group justify="flex-end" mt="xs">
        <Button onClick={close}>Done</Button>
      </Group>
    </Stack>
  ));
}
