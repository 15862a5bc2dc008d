import { useForm } from '@mantine/form';
import type { User } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../api/session.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { checkPhone, EmailField, PhoneField, plainPhone } from './fields.tsx';

export function openEditUser(user: User): void {
  openDialog(`Edit ${user.userId}`, (close) => <EditUser user={user} close={close} />);
}

function EditUser({ user, close }: { user: User; close: () => void }): ReactNode {
  const form = useForm({
    initialValues: { email: user.email ?? '', phone: user.phone ?? '' },
    validate: { phone: checkPhone },
  });
  const { email, phone } = form.values;
  return (
    <DialogForm
      action="Save"
      check={() => !form.validate().hasErrors}
      submit={() =>
        api.users.update(user.userId, { email: email || undefined, phone: plainPhone(phone) })
      }
      done={`${user.userId} is saved`}
      close={close}
    >
      {/* The first administrator has none, but an address cannot be taken away. */}
      <EmailField required={!!user.email} data-autofocus {...form.getInputProps('email')} />
      <PhoneField {...form.getInputProps('phone')} />
    </DialogForm>
  );
}
