import { Button, Group, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useMay } from '../../api/rights.ts';
import { api } from '../../api/session.ts';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Page } from '../../ui/Page.tsx';
import { ConstraintActions } from '../constraints/ConstraintActions.tsx';
import { ConstraintTable } from '../constraints/ConstraintTable.tsx';
import { useConstraints } from '../constraints/queries.ts';
import { ROLES_ADDRESS } from './addresses.ts';
import { Members } from './Members.tsx';
import { deleteRole, editRole, MfaBadge, ROLE_ROUTES } from './role-dialogs.tsx';

export function RolePage({ roleName }: { roleName: string }): ReactNode {
  const navigate = useNavigate();
  const query = useQuery({ queryKey: ['role', roleName], queryFn: () => api.roles.get(roleName) });
  const constraints = useConstraints({ roleName });
  const may = useMay(ROLE_ROUTES, { roleName });
  const role = query.data;
  const actions = role && (
    <>
      {may.edit && (
        <Button variant="default" onClick={() => editRole(role)}>
          Edit
        </Button>
      )}
      {may.delete && (
        <Button
          variant="default"
          onClick={() => deleteRole(role, () => void navigate(ROLES_ADDRESS))}
        >
          Delete
        </Button>
      )}
    </>
  );
  const empty = (
    <Empty icon={ListChecks} title="This role allows nothing yet">
      A template is the quickest start. It covers the routes, the pages and the data together.
    </Empty>
  );
  return (
    <Page
      title={roleName}
      description={role?.description}
      trail={[{ label: 'Roles', to: ROLES_ADDRESS }]}
      badges={<MfaBadge role={role} />}
      actions={actions}
    >
      <Loaded query={query}>
        {() => (
          <>
            <Members roleName={roleName} />
            <Group justify="space-between" mt="md">
              <Title order={2}>Constraints</Title>
              <ConstraintActions roleName={roleName} />
            </Group>
            <Loaded query={constraints}>
              {(rows) => <ConstraintTable rows={rows} roleName={roleName} empty={empty} />}
            </Loaded>
          </>
        )}
      </Loaded>
    </Page>
  );
}
