import { ActionIcon, Anchor, Button, Group, Text, Title } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { UserRoles } from '@vams/sdk';
import { UserMinus, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useMay } from '../../api/rights.ts';
import { api } from '../../api/session.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { confirmChange, DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { roleAddress } from './addresses.ts';
import { useHolders } from './queries.ts';
import { UserIdInput } from './UserIdInput.tsx';

export function Members({ roleName }: { roleName: string }): ReactNode {
  const holders = useHolders();
  const may = useMay({ add: 'POST /user-roles', remove: 'DELETE /user-roles' }, { roleName });
  const columns: Column<UserRoles>[] = [
    { title: 'User', width: '40%', cell: (user) => user.userId, sortBy: (user) => user.userId },
    {
      title: 'Other roles',
      cell: (user) => (
        <Group gap="sm">
          {user.roleName
            .filter((name) => name !== roleName)
            .map((name) => (
              <Anchor key={name} component={Link} to={roleAddress(name)}>
                {name}
              </Anchor>
            ))}
        </Group>
      ),
    },
    {
      title: 'Actions',
      kind: 'actions',
      cell: ({ userId }) =>
        may.remove && (
          <ActionIcon
            aria-label={`Remove ${userId}`}
            title="Remove"
            onClick={() => remove(userId, roleName)}
          >
            <UserMinus />
          </ActionIcon>
        ),
    },
  ];
  const add = (): void =>
    openDialog(`Add a member to ${roleName}`, (close) => (
      <AddForm roleName={roleName} close={close} />
    ));
  return (
    <>
      <Group justify="space-between" mt="xs">
        <Title order={2}>Members</Title>
        {may.add && (
          <Button variant="default" leftSection={<UserPlus />} onClick={add}>
            Add member
          </Button>
        )}
      </Group>
      <Loaded query={holders}>
        {(users) => (
          <DataTable
            label="Members"
            columns={columns}
            rows={users.filter((user) => user.roleName.includes(roleName))}
            keyOf={(user) => user.userId}
            empty={
              <Text size="sm" c="dimmed" ta="center" p="lg">
                Nobody holds this role yet.
              </Text>
            }
          />
        )}
      </Loaded>
    </>
  );
}

function AddForm({ roleName, close }: { roleName: string; close: () => void }): ReactNode {
  const form = useForm({
    initialValues: { userId: '' },
    validate: { userId: isNotEmpty('Enter a user ID') },
  });
  return (
    <DialogForm
      action="Add"
      check={() => !form.validate().hasErrors}
      submit={() => api.userRoles.add({ userId: form.values.userId.trim(), roleName: [roleName] })}
      done="The member was added"
      close={close}
    >
      <UserIdInput
        label="User ID"
        description="Any ID will do, such as that of a script which only has an API key."
        data-autofocus
        {...form.getInputProps('userId')}
      />
    </DialogForm>
  );
}

function remove(userId: string, roleName: string): void {
  confirmChange({
    title: `Remove ${userId}?`,
    text: `The role ${roleName} stops applying to them and to their API keys at once.`,
    action: 'Remove',
    danger: true,
    submit: () => api.userRoles.remove({ userId, roleName: [roleName] }),
    done: 'The member was removed',
  });
}
