import { Alert, Anchor, Badge, Stack, Text } from '@mantine/core';
import type { AccessAnswer, AccessCheck } from '@vams/sdk';
import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type Column, DataTable } from '../../../ui/DataTable.tsx';
import { constraintAddress } from '../../roles/addresses.ts';
import { typeLabel } from '../words.ts';

export function Answer({
  answer,
  onLeave,
}: {
  answer: AccessAnswer;
  onLeave: () => void;
}): ReactNode {
  const { allowed, reason, checks, roles, ignoredRoles } = answer;
  const columns: Column<AccessCheck>[] = [
    {
      title: 'Check',
      cell: ({ tier, action, objectType, attributes = {} }) => (
        <>
          Tier {tier}: {typeLabel(objectType)}, {action}
          {Object.entries(attributes).map(([field, value]) => (
            <Text key={field} size="xs" c="dimmed" style={{ overflowWrap: 'anywhere' }}>
              {field}: {[value].flat().join(', ') || 'none'}
            </Text>
          ))}
        </>
      ),
    },
    {
      title: 'Decided by',
      cell: ({ constraintId, constraintName }) =>
        constraintId && constraintName ? (
          <Anchor component={Link} to={constraintAddress({ edit: constraintId })} onClick={onLeave}>
            {constraintName}
          </Anchor>
        ) : (
          (constraintId ?? 'No constraint allows it')
        ),
    },
    {
      title: 'Result',
      cell: (check) => (
        <Badge color={check.allowed ? 'green' : 'red'} miw="max-content">
          {check.allowed ? 'Passed' : 'Refused'}
        </Badge>
      ),
    },
  ];
  return (
    <Stack gap="xs">
      <Alert
        color={allowed ? 'green' : 'red'}
        icon={allowed ? <CircleCheck /> : <CircleX />}
        p="sm"
      >
        {reason}
      </Alert>
      {checks.length > 0 && (
        <DataTable
          label="Checks"
          columns={columns}
          rows={checks}
          keyOf={(check) => check.objectType}
          empty={null}
        />
      )}
      <Text size="xs" c="dimmed">
        Roles that count: {roles.join(', ') || 'none'}.
        {ignoredRoles.length > 0 && ` Ignored without MFA: ${ignoredRoles.join(', ')}.`}
      </Text>
    </Stack>
  );
}
