import { Badge, Button, Stack, Text } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import type { TotpEnrollment } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { CodeField, PasswordField } from '../sign-in/fields.tsx';
import { DialogForm, openDialog } from '../ui/dialogs.tsx';
import { Secret } from '../ui/Secret.tsx';
import { QrCode } from './QrCode.tsx';
import { Section } from './Section.tsx';

interface Dialog {
  close: () => void;
}

export function SecondFactor({ enabled }: { enabled: boolean }): ReactNode {
  const open = (): void =>
    enabled
      ? openDialog('Turn off the second factor', (close) => <Remove close={close} />)
      : openDialog('Set up a second factor', (close) => <Enroll close={close} />);
  return (
    <Section
      title="Second factor"
      badge={<Badge color={enabled ? 'green' : 'gray'}>{enabled ? 'On' : 'Off'}</Badge>}
      text="Signing in also takes a code from an authenticator app. Some roles need it."
      actions={
        <Button variant="default" onClick={open}>
          {enabled ? 'Turn off' : 'Set up'}
        </Button>
      }
    />
  );
}

function Enroll({ close }: Dialog): ReactNode {
  const [password, setPassword] = useInputState('');
  return (
    <DialogForm
      action="Continue"
      submit={() => api.sessions.enrollTotp({ password })}
      onSuccess={(enrollment) =>
        openDialog('Add VAMS to your app', (end) => <Confirm {...enrollment} close={end} />)
      }
      close={close}
    >
      <Text size="sm">Enter your password to get a QR code for your authenticator app.</Text>
      <PasswordField data-autofocus value={password} onChange={setPassword} />
    </DialogForm>
  );
}

function Confirm({ secret, uri, close }: TotpEnrollment & Dialog): ReactNode {
  const [totp, setTotp] = useInputState('');
  return (
    <DialogForm
      action="Turn on"
      submit={() => api.sessions.confirmTotp({ totp })}
      done="The second factor is on"
      close={close}
    >
      <Text size="sm">Scan this with your authenticator app.</Text>
      <QrCode text={uri} />
      <Stack gap={6}>
        <Text size="sm">Or type this key into it.</Text>
        <Secret name="Key" value={secret} />
      </Stack>
      <CodeField
        description="The six digits that the app now shows"
        autoFocus
        data-autofocus
        value={totp}
        onChange={setTotp}
      />
    </DialogForm>
  );
}

function Remove({ close }: Dialog): ReactNode {
  const [password, setPassword] = useInputState('');
  const [totp, setTotp] = useInputState('');
  return (
    <DialogForm
      action="Turn off"
      danger
      submit={() => api.sessions.removeTotp({ password, totp })}
      done="The second factor is off"
      close={close}
    >
      <Text size="sm">Roles that need a second factor will no longer apply to you.</Text>
      <PasswordField data-autofocus value={password} onChange={setPassword} />
      <CodeField value={totp} onChange={setTotp} />
    </DialogForm>
  );
}
