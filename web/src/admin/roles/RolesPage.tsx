import { Anchor, Button, Group, Menu, TextInput } from '@mantine/core';
import type { Role } from '@vams/sdk';
import { Plus, Search, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { useMay } from '../../api/rights.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { matching } from '../../ui/matching.ts';
import { Page } from '../../ui/Page.tsx';
import { RowMenu } from '../../ui/RowMenu.tsx';
import { Time } from '../../ui/Time.tsx';
import { roleAddress } from './addresses.ts';
import { useHolders, useRoles } from './queries.ts';
import { createRole, deleteRole, editRole, MfaBadge, useRoleRights } from './role-dialogs.tsx';
import { RolePage } from './RolePage.tsx';

export default function RolesPage(): ReactNode {
  const roleName = useSearchParams()[0].get('role');
  return roleName ? <RolePage key={roleName} roleName={roleName} /> : <RoleList />;
}

function RoleList(): ReactNode {
  const [filter, setFilter] = useState('');
  const navigate = useNavigate();
  const roles = useRoles();
  const holders = useHolders().data;
  const may = useMay({ create: 'POST /roles' });
  const holdings = Map.groupBy(holders?.flatMap(({ roleName }) => roleName) ?? [], String);
  const membersOf = ({ roleName }: Role): number => holdings.get(roleName)?.length ?? 0;

  const columns: Column<Role>[] = [
    {
      title: 'Name',
      sortBy: (role) => role.roleName,
      cell: (role) => (
        <Group gap="xs">
          <Anchor component={Link} to={roleAddress(role.roleName)} fw={500}>
            {role.roleName}
          </Anchor>
          <MfaBadge role={role} />
        </Group>
      ),
    },
    { title: 'Description', cell: (role) => role.description },
    { title: 'Created', sortBy: (role) => role.createdOn, cell: (role) => <Time value={role.createdOn} /> },
    { title: 'Members', kind: 'number', sortBy: membersOf, cell: (role) => holders && membersOf(role) },
    { title: 'Actions', kind: 'actions', cell: (role) => <RoleMenu role={role} /> },
  ];
  const create = may.create && (
    <Button leftSection={<Plus />} onClick={() => createRole((name) => void navigate(roleAddress(name)))}>
      New role
    </Button>
  );
  return (
    <Page
      title="Roles"
      description="Users hold roles, and constraints say what each role may do."
      actions={create}
    >
      <TextInput
        type="search"
        aria-label="Filter the roles"
        placeholder="Name or description"
        leftSection={<Search />}
        value={filter}
        onChange={(event) => setFilter(event.currentTarget.value)}
        w={300}
      />
      <Loaded query={roles}>
        {(all) => (
          <DataTable
            label="Roles"
            columns={columns}
            rows={matching(all, filter, (role) => [role.roleName, role.description])}
            keyOf={(role) => role.roleName}
            empty={<Empty icon={SearchX} title={filter ? 'No role matches' : 'No role that you may see'} />}
          />
        )}
      </Loaded>
    </Page>
  );
}

function RoleMenu({ role }: { role: Role }): ReactNode {
  const may = useRoleRights(role.roleName);
  if (!may.edit && !may.delete) return null;
  return (
    <RowMenu of={role.roleName}>
      {may.edit && <Menu.Item onClick={() => editRole(role)}>Edit</Menu.Item>}
      {may.delete && (
        <Menu.Item color="red" onClick={() => deleteRole(role)}>
          Delete
        </Menu.Item>
      )}
    </RowMenu>
  );
}
