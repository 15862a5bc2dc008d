import { Text } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/session.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { checkUserId, RolesField, UserIdField } from './fields.tsx';
import type { Person } from './people.ts';

export function openRoles(person: Person): void {
  openDialog(`Roles of ${person.userId}`, (close) => <Roles person={person} close={close} />);
}

export function openGiveRoles(): void {
  openDialog('Give roles to an ID', (close) => <GiveRoles close={close} />);
}

function Roles({ person, close }: { person: Person; close: () => void }): ReactNode {
  const { userId, roles: held } = person;
  const [roleName, setRoleName] = useState(held);
  async function save(): Promise<void> {
    if (roleName.length > 0) await api.userRoles.replace({ userId, roleName });
    else if (held.length > 0) await api.userRoles.remove({ userId, roleName: held });
  }
  return (
    <DialogForm action="Save" submit={save} done={`The roles of ${userId} are saved`} close={close}>
      <RolesField
        description="A change takes effect at once, for their API keys too"
        value={roleName}
        onChange={setRoleName}
      />
    </DialogForm>
  );
}

function GiveRoles({ close }: { close: () => void }): ReactNode {
  const form = useForm({
    initialValues: { userId: '', roleName: [] as string[] },
    validate: { userId: checkUserId, roleName: isNotEmpty('Choose at least one role') },
  });
  const userId = form.values.userId.trim();
  return (
    <DialogForm
      action="Give roles"
      check={() => !form.validate().hasErrors}
      submit={() => api.userRoles.add({ ...form.values, userId })}
      done={`The roles of ${userId} are saved`}
      close={close}
    >
      <Text size="sm">
        For an ID with no account here: a program that uses an API key, or someone who will sign in
        through your identity provider.
      </Text>
      <UserIdField required data-autofocus {...form.getInputProps('userId')} />
      <RolesField withAsterisk {...form.getInputProps('roleName')} />
    </DialogForm>
  );
}
