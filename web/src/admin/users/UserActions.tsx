import { Menu } from '@mantine/core';
import type { User } from '@vams/sdk';
import {
  Ban,
  KeyRound,
  Pencil,
  Shield,
  Smartphone,
  Trash2,
  UserCheck,
  UserPlus,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useChange } from '../../api/queries.ts';
import { useMay } from '../../api/rights.ts';
import { api, useUserId } from '../../api/session.ts';
import { confirmChange } from '../../ui/dialogs.tsx';
import { RowMenu } from '../../ui/RowMenu.tsx';
import { openEditUser } from './EditUser.tsx';
import { showHandover } from './handover.tsx';
import { openNewUser } from './NewUser.tsx';
import type { Person } from './people.ts';
import { openRoles } from './Roles.tsx';

const USER = '/user/cognito/{userId}';

interface Props {
  person: Person;
  hasDirectory: boolean;
}

export function UserActions({ person, hasDirectory }: Props): ReactNode {
  const { userId, account } = person;
  const may = useMay(
    {
      roles: 'PUT /user-roles',
      create: 'POST /user/cognito',
      edit: `PUT ${USER}`,
      reset: `POST ${USER}/resetPassword`,
      resetMfa: `POST ${USER}/resetMfa`,
      remove: `DELETE ${USER}`,
    },
    { userId },
  );
  const enable = useChange(() => api.users.update(userId, { enabled: true }), {
    done: `${userId} is enabled`,
  });
  // These would end the very session that asks. One's own are on the account page.
  const other = userId !== useUserId() ? account : undefined;
  const builtIn = other?.status !== 'EXTERNAL_PROVIDER' ? other : undefined;

  const items = [
    may.roles && item('Roles', <Shield />, () => openRoles(person)),
    may.create &&
      hasDirectory &&
      !account &&
      item('Create account', <UserPlus />, () => openNewUser(userId)),
    may.edit && account && item('Edit', <Pencil />, () => openEditUser(account)),
    may.reset && builtIn && item('Reset password', <KeyRound />, () => resetPassword(builtIn)),
    may.resetMfa && builtIn && item('Reset second factor', <Smartphone />, () => resetMfa(builtIn)),
    may.edit && other?.enabled === false && item('Enable', <UserCheck />, () => enable.mutate()),
    may.edit && other?.enabled && item('Disable', <Ban />, () => disable(other)),
    may.remove && other && item('Delete', <Trash2 />, () => remove(other), 'red'),
  ].filter(Boolean);
  return items.length > 0 && <RowMenu of={userId}>{items}</RowMenu>;
}

function item(label: string, icon: ReactNode, act: () => void, color?: string): ReactNode {
  return (
    <Menu.Item key={label} leftSection={icon} color={color} onClick={act}>
      {label}
    </Menu.Item>
  );
}

function resetPassword({ userId }: User): void {
  confirmChange({
    title: 'Reset the password?',
    text: `${userId} will be signed out everywhere, and get a temporary password.`,
    action: 'Reset password',
    submit: () => api.users.resetPassword(userId),
    onSuccess: showHandover,
  });
}

function resetMfa({ userId }: User): void {
  confirmChange({
    title: 'Reset the second factor?',
    text: `${userId} will be signed out everywhere, and can then sign in with the password alone.`,
    action: 'Reset second factor',
    submit: () => api.users.resetMfa(userId),
    done: `${userId} has no second factor now`,
  });
}

function disable({ userId }: User): void {
  confirmChange({
    title: 'Disable this user?',
    text: `${userId} will be signed out everywhere, and their API keys stop until you enable them again.`,
    action: 'Disable',
    danger: true,
    submit: () => api.users.update(userId, { enabled: false }),
    done: `${userId} is disabled`,
  });
}

function remove({ userId, status }: User): void {
  const outside =
    status === 'EXTERNAL_PROVIDER' ? ' They can still sign in at the provider, with no role.' : '';
  confirmChange({
    title: 'Delete this user?',
    text: `${userId} will be deleted for good, with their roles and API keys. Their assets stay.${outside}`,
    action: 'Delete',
    danger: true,
    submit: () => api.users.delete(userId),
    done: `${userId} is deleted`,
  });
}
