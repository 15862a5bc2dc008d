import { Anchor, Menu, Text } from '@mantine/core';
import type { Constraint } from '@vams/sdk';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useMay } from '../../api/rights.ts';
import { api } from '../../api/session.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { confirmChange } from '../../ui/dialogs.tsx';
import { RowMenu } from '../../ui/RowMenu.tsx';
import { constraintAddress } from '../roles/addresses.ts';
import { type Grant, toGrants } from './grants.ts';
import { ConditionSummary, GrantsSummary } from './summaries.tsx';
import { typeLabel } from './words.ts';

interface Props {
  rows: Constraint[];
  /** Shows only what each says of this role. */
  roleName?: string;
  empty: ReactNode;
}

export function ConstraintTable({ rows, roleName, empty }: Props): ReactNode {
  const may = useMay({
    save: 'POST /auth/constraints/{constraintId}',
    delete: 'DELETE /auth/constraints/{constraintId}',
  });
  const shown = ({ kind, name }: Grant): boolean =>
    !roleName || (kind === 'role' && name === roleName);
  const columns: Column<Constraint>[] = [
    {
      title: 'Name',
      width: '28%',
      sortBy: ({ name }) => name,
      cell: ({ constraintId, name, description }) => (
        <div style={{ overflowWrap: 'anywhere' }}>
          <Anchor component={Link} to={constraintAddress({ edit: constraintId })} fw={500}>
            {name}
          </Anchor>
          <Text size="xs" c="dimmed">
            {description}
          </Text>
        </div>
      ),
    },
    {
      title: 'Type',
      sortBy: (row) => typeLabel(row.objectType),
      cell: (row) => typeLabel(row.objectType),
    },
    { title: 'Matches', cell: (row) => <ConditionSummary condition={row} limit={3} /> },
    {
      title: 'Permissions',
      cell: (row) => <GrantsSummary grants={toGrants(row).filter(shown)} named={!roleName} />,
    },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (row) =>
        (may.save || may.delete) && (
          <RowMenu of={row.name}>
            {may.save && (
              <Menu.Item component={Link} to={constraintAddress({ copy: row.constraintId })}>
                Duplicate
              </Menu.Item>
            )}
            {may.delete && (
              <Menu.Item color="red" onClick={() => remove(row)}>
                Delete
              </Menu.Item>
            )}
          </RowMenu>
        ),
    },
  ];
  return (
    <DataTable
      label="Constraints"
      columns={columns}
      rows={rows}
      keyOf={(row) => row.constraintId}
      empty={empty}
    />
  );
}

function remove(constraint: Constraint): void {
  confirmChange({
    title: `Delete ${constraint.name}?`,
    text: (
      <>
        <Text size="sm" mb="xs">
          These permissions end at once, and it cannot be undone.
        </Text>
        <GrantsSummary grants={toGrants(constraint)} />
      </>
    ),
    action: 'Delete constraint',
    danger: true,
    submit: () => api.constraints.delete(constraint.constraintId),
    done: 'The constraint was deleted',
  });
}
