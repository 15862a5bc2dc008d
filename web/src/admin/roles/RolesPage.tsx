import { Anchor, Button, Group } from '@mantine/core';
import type { Role } from '@vams/sdk';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { useMay } from '../../api/rights.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { EditMenu } from '../../ui/EditMenu.tsx';
import { FilterInput, holdsWords } from '../../ui/FilterInput.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { NoMatch } from '../../ui/NoMatch.tsx';
import { Page } from '../../ui/Page.tsx';
import { Time } from '../../ui/Time.tsx';
import { roleAddress } from './addresses.ts';
import { useHolders, useRoles } from './queries.ts';
import { createRole, deleteRole, editRole, MfaBadge, ROLE_ROUTES } from './role-dialogs.tsx';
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
    {
      title: 'Created',
      sortBy: (role) => role.createdOn,
      cell: (role) => <Time value={role.createdOn} />,
    },
    {
      title: 'Members',
      kind: 'number',
      sortBy: membersOf,
      cell: (role) => holders && membersOf(role),
    },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (role) => (
        <EditMenu
          of={role.roleName}
          subject={role}
          routes={ROLE_ROUTES}
          onEdit={() => editRole(role)}
          onDelete={() => deleteRole(role)}
        />
      ),
    },
  ];
  const create = may.create && (
    <Button
      leftSection={<Plus />}
      onClick={() => createRole((name) => void navigate(roleAddress(name)))}
    >
      New role
    </Button>
  );
  return (
    <Page
      title="Roles"
      description="Users hold roles, and constraints say what each role may do."
      actions={create}
    >
      <FilterInput label="Filter roles" value={filter} onChange={setFilter} w={300} />
      <Loaded query={roles}>
        {(all) => (
          <DataTable
            label="Roles"
            columns={columns}
            rows={all.filter((role) => holdsWords(filter, role.roleName, role.description))}
            keyOf={(role) => role.roleName}
            empty={<NoMatch />}
          />
        )}
      </Loaded>
    </Page>
  );
}
