import { Badge, Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { MetadataSchema } from '@vams/sdk';
import { Braces, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMay } from '../../api/rights.ts';
import { api } from '../../api/session.ts';
import { useAddressState } from '../../ui/address-state.ts';
import { type Column, DataTable } from '../../ui/DataTable.tsx';
import { confirmChange } from '../../ui/dialogs.tsx';
import { EditMenu } from '../../ui/EditMenu.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { FilterInput, holdsWords } from '../../ui/FilterInput.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { NoMatch } from '../../ui/NoMatch.tsx';
import { Page } from '../../ui/Page.tsx';
import { TagList } from '../../ui/TagList.tsx';
import { GLOBAL, OWNERS } from './draft.ts';
import { openSchemaForm } from './SchemaForm.tsx';

const keysOf = ({ fields }: MetadataSchema): string[] =>
  fields.fields.map((field) => field.metadataFieldKeyName);
const placeOf = ({ databaseId }: MetadataSchema): string =>
  databaseId === GLOBAL ? 'All databases' : databaseId;
const ownersOf = (schema: MetadataSchema): string =>
  `${OWNERS[schema.metadataSchemaEntityType]} ${schema.fileKeyTypeRestriction?.replaceAll(',', ' ') ?? ''}`;

const COLUMNS: Column<MetadataSchema>[] = [
  {
    title: 'Name',
    sortBy: ({ schemaName }) => schemaName,
    cell: ({ schemaName, enabled }) => (
      <Group gap="xs">
        <Text size="sm" fw={500}>
          {schemaName}
        </Text>
        {!enabled && <Badge color="yellow">Disabled</Badge>}
      </Group>
    ),
  },
  { title: 'Applies to', sortBy: ownersOf, cell: ownersOf },
  { title: 'Database', sortBy: placeOf, cell: placeOf },
  { title: 'Fields', cell: (schema) => <TagList tags={keysOf(schema)} most={4} /> },
  {
    title: 'Actions',
    kind: 'actions',
    cell: (schema) => (
      <EditMenu
        of={schema.schemaName}
        subject={{ ...schema, metadataSchemaName: schema.schemaName }}
        routes={{
          edit: 'PUT /metadataschema',
          delete: 'DELETE /database/{databaseId}/metadataSchema/{metadataSchemaId}',
        }}
        onEdit={() => openSchemaForm(schema)}
        onDelete={() => confirmDelete(schema)}
      />
    ),
  },
];

const none = (
  <Empty icon={Braces} title="No schemas yet">
    Without one, any metadata is allowed and none is needed.
  </Empty>
);

export default function SchemasPage(): ReactNode {
  const schemas = useQuery({
    queryKey: ['all schemas'],
    queryFn: () => Array.fromAsync(api.metadataSchemas.all()),
  });
  const may = useMay({ create: 'POST /metadataschema' });
  const [params, change] = useAddressState();
  const words = params.get('q') ?? '';
  const matches = (schema: MetadataSchema): boolean =>
    holdsWords(words, schema.schemaName, placeOf(schema), ownersOf(schema), ...keysOf(schema));
  return (
    <Page
      title="Metadata schemas"
      description="They say which metadata is needed, and what type each item has."
      actions={
        may.create && (
          <Button leftSection={<Plus />} onClick={() => openSchemaForm()}>
            New schema
          </Button>
        )
      }
    >
      <FilterInput
        label="Filter schemas"
        w="16rem"
        value={words}
        onChange={(q) => change({ q }, { replace: true })}
      />
      <Loaded query={schemas}>
        {(all) => (
          <DataTable
            label="Schemas"
            columns={COLUMNS}
            rows={all.filter(matches)}
            keyOf={({ metadataSchemaId }) => metadataSchemaId}
            empty={all.length > 0 ? <NoMatch /> : none}
          />
        )}
      </Loaded>
    </Page>
  );
}

function confirmDelete(schema: MetadataSchema): void {
  confirmChange({
    title: `Delete ${schema.schemaName}?`,
    text: 'Its rules end. The metadata itself stays.',
    action: 'Delete',
    danger: true,
    submit: () => api.metadataSchemas.delete(schema),
  });
}
