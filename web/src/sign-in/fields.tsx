import {
  PasswordInput,
  type PasswordInputProps,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';

export function PasswordField(props: PasswordInputProps): ReactNode {
  return (
    <PasswordInput
      label="Password"
      autoComplete="current-password"
      maxLength={256}
      required
      withAsterisk={false}
      {...props}
    />
  );
}

export function CodeField(props: TextInputProps): ReactNode {
  return (
    <TextInput
      label="Code"
      autoComplete="one-time-code"
      inputMode="numeric"
      pattern="\d{3} ?\d{3}"
      title="Six digits"
      required
      withAsterisk={false}
      {...props}
    />
  );
}

interface NewPasswordProps {
  form: Pick<UseFormReturnType<{ newPassword: string; repeated: string }>, 'getInputProps'>;
  minLength?: number;
  autoFocus?: boolean;
}

export function NewPasswordFields({ form, minLength, autoFocus }: NewPasswordProps): ReactNode {
  return (
    <>
      <PasswordField
        label="New password"
        description={minLength && `At least ${minLength} characters`}
        autoComplete="new-password"
        autoFocus={autoFocus}
        {...form.getInputProps('newPassword')}
      />
      <PasswordField
        label="Repeat it"
        autoComplete="new-password"
        {...form.getInputProps('repeated')}
      />
    </>
  );
}

export function checkRepeated(repeated: string, values: { newPassword: string }): string | null {
  return repeated === values.newPassword ? null : 'The two passwords differ';
}
