import { Button, Divider, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import { VamsApiError } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { api, startSession } from '../api/session.ts';
import { Refusal } from '../ui/Problem.tsx';
import { checkRepeated, CodeField, NewPasswordFields, PasswordField } from './fields.tsx';
import { Step } from './Step.tsx';

const STEPS = {
  password: { title: 'Sign in', action: 'Sign in' },
  newPassword: {
    title: 'Choose a password',
    text: 'The one that you were given is temporary.',
    action: 'Continue',
  },
  totp: {
    title: 'Enter your code',
    text: 'Your authenticator app shows six digits for VAMS.',
    action: 'Verify',
  },
};
type StepName = keyof typeof STEPS;

/** The refusals that only ask for more. */
const ASKS_FOR: Record<string, StepName> = {
  NEW_PASSWORD_REQUIRED: 'newPassword',
  TOTP_REQUIRED: 'totp',
};

const BLANK = { password: '', newPassword: '', repeated: '', totp: '' };

interface Props {
  minLength: number;
  /** Another way to sign in. */
  alternative?: ReactNode;
}

/** Each step adds a field to the same request, so the server keeps nothing in between. */
export function PasswordSignIn({ minLength, alternative }: Props): ReactNode {
  const [step, setStep] = useState<StepName>('password');
  const form = useForm({
    initialValues: { userId: '', ...BLANK },
    validate: { repeated: checkRepeated },
  });
  const signIn = useMutation({
    mutationFn: ({ userId, password, newPassword, totp }: typeof form.values) =>
      api.sessions.login({
        userId: userId.trim(),
        password,
        newPassword: newPassword || undefined,
        totp: totp || undefined,
      }),
    onSuccess: startSession,
    onError(error) {
      setStep(stepAskedFor(error) ?? step);
      form.setFieldValue('totp', '');
    },
  });

  function startAgain(): void {
    form.setValues(BLANK);
    signIn.reset();
    setStep('password');
  }

  const { action, ...heading } = STEPS[step];
  return (
    <Step {...heading}>
      {step === 'password' && alternative && (
        <>
          {alternative}
          <Divider label="or" />
        </>
      )}
      <form onSubmit={form.onSubmit((values) => signIn.mutate(values))}>
        <Stack>
          {/* It stays in the form, so that a password manager knows whose password is new. */}
          <div hidden={step !== 'password'}>
            <TextInput
              label="User ID"
              autoComplete="username"
              autoCapitalize="none"
              spellCheck={false}
              autoFocus
              required
              withAsterisk={false}
              {...form.getInputProps('userId')}
            />
          </div>
          {step === 'password' && <PasswordField {...form.getInputProps('password')} />}
          {step === 'newPassword' && (
            <NewPasswordFields form={form} minLength={minLength} autoFocus />
          )}
          {step === 'totp' && <CodeField autoFocus {...form.getInputProps('totp')} />}
          {!stepAskedFor(signIn.error) && <Refusal error={signIn.error} />}
          <Stack gap="xs" mt="xs">
            <Button type="submit" loading={signIn.isPending}>
              {action}
            </Button>
            {step !== 'password' && (
              <Button variant="subtle" onClick={startAgain}>
                Back
              </Button>
            )}
          </Stack>
        </Stack>
      </form>
    </Step>
  );
}

function stepAskedFor(error: unknown): StepName | undefined {
  return error instanceof VamsApiError ? ASKS_FOR[error.code] : undefined;
}
