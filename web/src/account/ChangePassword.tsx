import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { checkRepeated, NewPasswordFields, PasswordField } from '../sign-in/fields.tsx';
import { useSignInMethods } from '../sign-in/methods.ts';
import { DialogForm } from '../ui/dialogs.tsx';

export function ChangePassword({
  userId,
  close,
}: {
  userId: string;
  close: () => void;
}): ReactNode {
  const minLength = useSignInMethods().data?.password?.minLength;
  const form = useForm({
    initialValues: { password: '', newPassword: '', repeated: '' },
    validate: { repeated: checkRepeated },
  });
  const { password, newPassword } = form.values;
  return (
    <DialogForm
      action="Change password"
      check={() => !form.validate().hasErrors}
      submit={() => api.sessions.changePassword({ password, newPassword })}
      done="Your password is changed"
      close={close}
    >
      {/* It tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={userId} />
      <PasswordField label="Current password" data-autofocus {...form.getInputProps('password')} />
      <NewPasswordFields form={form} minLength={minLength} />
    </DialogForm>
  );
}
