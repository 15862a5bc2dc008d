import {
  ActionIcon,
  Autocomplete,
  Button,
  Group,
  NativeSelect,
  Paper,
  Table,
  Text,
  VisuallyHidden,
} from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { Plus, Shield, User, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRoles } from '../../roles/queries.ts';
import { UserIdInput } from '../../roles/UserIdInput.tsx';
import type { Grant } from '../grants.ts';
import { ACTIONS, meaningOf } from '../words.ts';
import { type Draft, newGrant } from './draft.ts';
import classes from './Editor.module.css';

const EFFECTS = [
  { value: '', label: '–' },
  { value: 'allow', label: 'Allow' },
  { value: 'deny', label: 'Deny' },
];

/** A row for each role or user, and a column for each action. */
export function GrantGrid({ form }: { form: UseFormReturnType<Draft> }): ReactNode {
  const { grants, objectType } = form.values;
  const roleNames = useRoles().data?.map(({ roleName }) => roleName);

  function subject({ kind, name }: Grant, path: string): ReactNode {
    const input = form.getInputProps(`${path}.name`);
    if (kind === 'user') {
      return (
        <UserIdInput aria-label="User" placeholder="User ID" leftSection={<User />} {...input} />
      );
    }
    return (
      <Autocomplete
        aria-label="Role"
        placeholder="Role"
        leftSection={<Shield />}
        data={roleNames}
        limit={8}
        description={name && roleNames?.includes(name) === false && 'No role has this name yet.'}
        {...input}
      />
    );
  }

  function row(grant: Grant, index: number): ReactNode {
    const path = `grants.${index}`;
    return (
      <Table.Tr key={index} style={{ verticalAlign: 'top' }}>
        <Table.Td>{subject(grant, path)}</Table.Td>
        {ACTIONS.map((action) => (
          <Table.Td key={action}>
            <NativeSelect
              aria-label={action}
              data={EFFECTS}
              className={classes.effect}
              mod={{ effect: grant.effects[action] }}
              value={grant.effects[action] ?? ''}
              onChange={(event) =>
                form.setFieldValue(
                  `${path}.effects.${action}`,
                  event.currentTarget.value || undefined,
                )
              }
            />
          </Table.Td>
        ))}
        <Table.Td>
          <ActionIcon
            aria-label={`Remove the ${grant.kind}`}
            size="input-sm"
            onClick={() => form.removeListItem('grants', index)}
          >
            <X />
          </ActionIcon>
        </Table.Td>
      </Table.Tr>
    );
  }

  return (
    <Paper withBorder p={8}>
      <Table
        aria-label="Permissions"
        withRowBorders={false}
        horizontalSpacing={4}
        verticalSpacing={4}
      >
        <Table.Thead>
          <Table.Tr style={{ verticalAlign: 'top' }}>
            <Table.Th fw={600}>Role or user</Table.Th>
            {ACTIONS.map((action) => (
              <Table.Th key={action} w={108} fw={600}>
                {action}
                <Text size="xs" c="dimmed">
                  {meaningOf(objectType, action)}
                </Text>
              </Table.Th>
            ))}
            <Table.Th w={44}>
              <VisuallyHidden>Remove</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>{grants.map(row)}</Table.Tbody>
      </Table>
      <Group gap={4} p={4}>
        {(['role', 'user'] as const).map((kind) => (
          <Button
            key={kind}
            variant="subtle"
            size="compact-sm"
            leftSection={<Plus />}
            onClick={() => form.insertListItem('grants', newGrant(kind))}
          >
            Add {kind}
          </Button>
        ))}
      </Group>
    </Paper>
  );
}
