import { Badge, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Column } from '../../ui/DataTable.tsx';
import { TagList } from '../../ui/TagList.tsx';
import { Time } from '../../ui/Time.tsx';
import type { People, Person } from './people.ts';
import { UserActions } from './UserActions.tsx';

type Status = [label: string, color: string];

const STATUSES: Record<string, Status> = {
  CONFIRMED: ['Active', 'green'],
  FORCE_CHANGE_PASSWORD: ['Temporary password', 'yellow'],
  RESET_REQUIRED: ['Must reset password', 'yellow'],
  UNCONFIRMED: ['Unconfirmed', 'yellow'],
  EXTERNAL_PROVIDER: ['Single sign-on', 'blue'],
};

const USER: Column<Person> = {
  title: 'User',
  sortBy: ({ userId }) => userId,
  cell: ({ userId, account }) => (
    <div style={{ overflowWrap: 'anywhere', minWidth: '10rem' }}>
      <Text size="sm" fw={500}>
        {userId}
      </Text>
      {account?.email !== userId && (
        <Text size="xs" c="dimmed">
          {account?.email}
        </Text>
      )}
    </div>
  ),
};

const ROLES: Column<Person> = {
  title: 'Roles',
  width: '26%',
  sortBy: ({ roles }) => roles.join(),
  cell: ({ roles }) => (roles.length > 0 ? <TagList tags={roles} /> : dimmed('None')),
};

const ACCOUNT: Column<Person>[] = [
  {
    title: 'Status',
    sortBy: (person) => statusOf(person)[0],
    cell(person) {
      const [label, color] = statusOf(person);
      return (
        <Group gap={4}>
          <Badge color={color} miw="max-content">
            {label}
          </Badge>
          {person.account?.mfaEnabled && (
            <Badge color="gray" miw="max-content">
              Second factor
            </Badge>
          )}
        </Group>
      );
    },
  },
  {
    title: 'Created',
    sortBy: ({ account }) => account?.dateCreated ?? '',
    cell: ({ account }) => (account ? <Time value={account.dateCreated} /> : dimmed('–')),
  },
];

export function columnsFor({ hasDirectory, seesRoles }: People): Column<Person>[] {
  return [
    USER,
    ...(seesRoles ? [ROLES] : []),
    ...(hasDirectory ? ACCOUNT : []),
    {
      title: 'Actions',
      kind: 'actions',
      cell: (person) => <UserActions person={person} hasDirectory={hasDirectory} />,
    },
  ];
}

function statusOf({ account }: Person): Status {
  if (!account) return ['No account', 'gray'];
  if (!account.enabled) return ['Disabled', 'red'];
  return STATUSES[account.status] ?? [account.status, 'gray'];
}

function dimmed(text: string): ReactNode {
  return (
    <Text span size="sm" c="dimmed">
      {text}
    </Text>
  );
}
