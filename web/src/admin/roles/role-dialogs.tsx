import { Badge, Switch, Textarea, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { Role } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../api/session.ts';
import { confirmChange, DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { nameRule } from '../../ui/rules.ts';

export const ROLE_ROUTES = { edit: 'PUT /roles', delete: 'DELETE /roles/{roleName}' } as const;

export function MfaBadge({ role }: { role: Role | undefined }): ReactNode {
  return role?.mfaRequired && <Badge color="yellow">MFA required</Badge>;
}

export function createRole(onCreated: (roleName: string) => void): void {
  openDialog('New role', (close) => <RoleForm onSaved={onCreated} close={close} />);
}

export function editRole(role: Role): void {
  openDialog(`Edit ${role.roleName}`, (close) => <RoleForm role={role} close={close} />);
}

export function deleteRole({ roleName }: Role, onSuccess?: () => void): void {
  confirmChange({
    title: `Delete ${roleName}?`,
    text: 'Its members lose the role at once. The constraints that name it are kept, and would apply to a new role of this name.',
    action: 'Delete role',
    danger: true,
    submit: () => api.roles.delete(roleName),
    done: 'The role was deleted',
    onSuccess,
  });
}

interface Props {
  role?: Role;
  onSaved?: (roleName: string) => void;
  close: () => void;
}

function RoleForm({ role, onSaved, close }: Props): ReactNode {
  const { roleName = '', description = '', mfaRequired = false } = role ?? {};
  const form = useForm({
    initialValues: { roleName, description, mfaRequired },
    validate: { roleName: nameRule, description: isNotEmpty('Say what the role is for') },
  });
  const { values } = form;
  return (
    <DialogForm
      action={role ? 'Save' : 'Create role'}
      check={() => !form.validate().hasErrors}
      submit={() =>
        role
          ? api.roles.update(values)
          : api.roles.create({ ...values, roleName: values.roleName.trim() })
      }
      done={role ? 'The role was saved' : 'The role was created'}
      onSuccess={(saved) => onSaved?.(saved.roleName)}
      close={close}
    >
      {!role && (
        <TextInput
          label="Name"
          description="It cannot be changed later."
          maxLength={256}
          data-autofocus
          {...form.getInputProps('roleName')}
        />
      )}
      <Textarea
        label="Description"
        maxLength={256}
        data-autofocus
        {...form.getInputProps('description')}
      />
      <Switch
        label="Require MFA"
        description="The role then counts only after a sign-in with a second factor, and never for an API key. That goes for what it denies, too."
        {...form.getInputProps('mfaRequired', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
