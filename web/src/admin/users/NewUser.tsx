import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { useChange } from '../../api/queries.ts';
import { useMay } from '../../api/rights.ts';
import { api } from '../../api/session.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';
import {
  checkPhone,
  checkUserId,
  EmailField,
  PhoneField,
  plainPhone,
  RolesField,
  UserIdField,
} from './fields.tsx';
import { showHandover } from './handover.tsx';

/** With an ID, for one who holds roles already. */
export function openNewUser(givenId = ''): void {
  openDialog('New user', (close) => <NewUser givenId={givenId} close={close} />);
}

function NewUser({ givenId, close }: { givenId: string; close: () => void }): ReactNode {
  const may = useMay({ giveRoles: 'POST /user-roles' });
  const form = useForm({
    initialValues: { email: '', userId: givenId, phone: '', roles: [] as string[] },
    validate: {
      userId: (typed, { email }) => checkUserId(typed.trim() || email),
      phone: checkPhone,
    },
  });
  const { email, userId, phone, roles } = form.values;
  // A change of its own, so that a refusal of the roles cannot cost the password.
  const giveRoles = useChange((id: string) => api.userRoles.add({ userId: id, roleName: roles }));
  return (
    <DialogForm
      action="Create user"
      check={() => !form.validate().hasErrors}
      submit={() =>
        api.users.create({ email, userId: userId.trim() || undefined, phone: plainPhone(phone) })
      }
      onSuccess={(issued) => {
        if (roles.length > 0) giveRoles.mutate(issued.userId);
        showHandover(issued);
      }}
      close={close}
    >
      <EmailField required data-autofocus {...form.getInputProps('email')} />
      <UserIdField
        description="What they sign in with. It cannot be changed later"
        placeholder={email || 'The email address'}
        readOnly={givenId !== ''}
        {...form.getInputProps('userId')}
      />
      <PhoneField {...form.getInputProps('phone')} />
      {may.giveRoles && !givenId && (
        <RolesField
          description="Without a role, they can sign in but see nothing"
          {...form.getInputProps('roles')}
        />
      )}
    </DialogForm>
  );
}
