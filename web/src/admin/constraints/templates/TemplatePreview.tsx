import { Alert, Paper, Stack, Text, Title } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ImportTemplate, PutConstraint } from '@vams/sdk';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../../api/session.ts';
import { type Column, DataTable } from '../../../ui/DataTable.tsx';
import { countOf } from '../../../ui/format.ts';
import { Refusal } from '../../../ui/Problem.tsx';
import { toGrants } from '../grants.ts';
import { ConditionSummary, GrantsSummary } from '../summaries.tsx';
import { typeLabel } from '../words.ts';

const COLUMNS: Column<PutConstraint>[] = [
  { title: 'Purpose', width: '28%', cell: (row) => row.description },
  { title: 'Type', cell: (row) => typeLabel(row.objectType) },
  { title: 'Matches', cell: (row) => <ConditionSummary condition={row} /> },
  { title: 'Permissions', cell: (row) => <GrantsSummary grants={toGrants(row)} named={false} /> },
];

/** What an import would make. There is no request while a variable lacks its value. */
export function TemplatePreview({ request }: { request: object | undefined }): ReactNode {
  const [settled] = useDebouncedValue(request && JSON.stringify(request), 250);
  const { data, error } = useQuery({
    queryKey: ['template preview', settled],
    queryFn: () => preview(JSON.parse(settled!) as ImportTemplate),
    enabled: settled !== undefined,
    placeholderData: keepPreviousData,
  });
  if (request && error) return <Refusal error={error} />;
  if (!request || !data) {
    return (
      <Paper withBorder p="xl">
        <Text size="sm" c="dimmed" ta="center">
          Fill in the values to see the constraints that will be made.
        </Text>
      </Paper>
    );
  }
  const { constraints, repeated } = data;
  return (
    <Stack gap="xs">
      <Title order={3}>{countOf(constraints.length, 'constraint')} will be made</Title>
      {repeated > 0 && (
        <Alert color="yellow" icon={<TriangleAlert />} p="sm">
          The role already has {countOf(repeated, 'constraint')} of the same name. An import adds
          constraints, and replaces none.
        </Alert>
      )}
      <div style={{ display: 'grid', gridTemplateRows: 'minmax(0, 1fr)', maxHeight: '38vh' }}>
        <DataTable
          label="Preview"
          columns={COLUMNS}
          rows={constraints}
          keyOf={(row) => String(constraints.indexOf(row))}
          empty={null}
        />
      </div>
    </Stack>
  );
}

async function preview(
  request: ImportTemplate,
): Promise<{ constraints: PutConstraint[]; repeated: number }> {
  const { constraints } = await api.constraints.previewTemplate(request);
  const held = api.constraints.all({ roleName: request.variableValues.ROLE_NAME });
  const names = new Set(await Array.fromAsync(held, ({ name }) => name));
  return { constraints, repeated: constraints.filter(({ name }) => names.has(name)).length };
}
