import { Button, Group, Text, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { Plus, Search, SearchX, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMay } from '../../api/rights.ts';
import { useAddressState } from '../../ui/address-state.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { countOf } from '../../ui/format.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { Page } from '../../ui/Page.tsx';
import { columnsFor } from './columns.tsx';
import { openNewUser } from './NewUser.tsx';
import { type People, type Person, usePeople } from './people.ts';
import { openGiveRoles } from './Roles.tsx';

export default function UsersPage(): ReactNode {
  const people = usePeople();
  const may = useMay({ create: 'POST /user/cognito', giveRoles: 'POST /user-roles' });
  const hasDirectory = people.data?.hasDirectory;
  return (
    <Page
      title="Users"
      description={
        hasDirectory === false
          ? 'Your identity provider keeps the accounts. Here you give them roles.'
          : 'Who can sign in, and the roles that they hold.'
      }
      actions={
        <>
          {may.giveRoles && (
            <Button variant="default" onClick={openGiveRoles}>
              Give roles to an ID
            </Button>
          )}
          {may.create && hasDirectory && (
            <Button leftSection={<Plus />} onClick={() => openNewUser()}>
              New user
            </Button>
          )}
        </>
      }
    >
      <Loaded query={people}>{(data) => <UserTable people={data} />}</Loaded>
    </Page>
  );
}

function UserTable({ people }: { people: People }): ReactNode {
  const [params, change] = useAddressState();
  const [filter, setFilter] = useInputState(params.get('q') ?? '');
  const wanted = filter.trim().toLowerCase();
  const rows = people.list.filter((person) => mentions(person, wanted));
  return (
    <>
      <Group justify="space-between">
        <TextInput
          type="search"
          aria-label="Filter users"
          placeholder="Filter by ID, email or role"
          leftSection={<Search />}
          w="20rem"
          maw="100%"
          value={filter}
          onChange={({ target: { value } }) => {
            setFilter(value);
            change({ q: value }, { replace: true });
          }}
        />
        <Text size="sm" c="dimmed" role="status">
          {countOf(rows.length, 'user')}
        </Text>
      </Group>
      <DataTable
        label="Users"
        columns={columnsFor(people)}
        rows={rows}
        keyOf={({ userId }) => userId}
        empty={
          wanted ? (
            <Empty icon={SearchX} title="No user matches">
              Try a part of an ID, an email address or a role.
            </Empty>
          ) : (
            <Empty icon={Users} title="No users yet">
              Those who have an account or hold a role appear here.
            </Empty>
          )
        }
      />
    </>
  );
}

function mentions({ userId, account, roles }: Person, wanted: string): boolean {
  return [userId, account?.email, ...roles].some((text) => text?.toLowerCase().includes(wanted));
}
