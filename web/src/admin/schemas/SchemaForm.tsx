import { Button, Checkbox, Select, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { MetadataEntityType, MetadataSchema } from '@vams/sdk';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useDatabases } from '../../api/catalogue.ts';
import { api } from '../../api/session.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { ExtensionsInput } from '../../ui/ExtensionsInput.tsx';
import { nameRule } from '../../ui/rules.ts';
import { faultsOf, fromDraft, GLOBAL, newField, OWNERS, toDraft } from './draft.ts';
import { FieldEditor } from './FieldEditor.tsx';

export function openSchemaForm(schema?: MetadataSchema): void {
  openDialog(
    schema ? `Edit ${schema.schemaName}` : 'New schema',
    (close) => <SchemaForm schema={schema} close={close} />,
    '50rem',
  );
}

function SchemaForm({ schema, close }: { schema?: MetadataSchema; close: () => void }): ReactNode {
  const databaseIds = useDatabases().data?.map(({ databaseId }) => databaseId) ?? [];
  const [fields, setFields] = useState(() =>
    schema ? toDraft(schema.fields.fields) : [newField([])],
  );
  const [checked, setChecked] = useState(false);
  const form = useForm({
    initialValues: {
      schemaName: schema?.schemaName ?? '',
      databaseId: schema?.databaseId ?? GLOBAL,
      metadataSchemaEntityType:
        schema?.metadataSchemaEntityType ?? ('assetMetadata' as MetadataEntityType),
      fileKeyTypeRestriction: schema?.fileKeyTypeRestriction ?? '',
      enabled: schema?.enabled ?? true,
    },
    validate: { schemaName: nameRule },
  });
  const { databaseId, metadataSchemaEntityType, ...settings } = form.values;
  const forFiles = metadataSchemaEntityType.startsWith('file');

  function check(): boolean {
    setChecked(true);
    return (
      !form.validate().hasErrors &&
      fields.every((field) => Object.keys(faultsOf(field, fields)).length === 0)
    );
  }

  function save(): Promise<unknown> {
    const body = {
      ...settings,
      fileKeyTypeRestriction: forFiles ? settings.fileKeyTypeRestriction : '',
      fields: { fields: fromDraft(fields) },
    };
    return schema
      ? api.metadataSchemas.update({ ...body, metadataSchemaId: schema.metadataSchemaId })
      : api.metadataSchemas.create({ ...body, databaseId, metadataSchemaEntityType });
  }

  const fixed = { disabled: schema !== undefined, allowDeselect: false };
  return (
    <DialogForm action={schema ? 'Save' : 'Create'} check={check} submit={save} close={close}>
      <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="xs">
        <TextInput label="Name" data-autofocus {...form.getInputProps('schemaName')} />
        <Select
          label="Applies to"
          {...fixed}
          data={Object.entries(OWNERS).map(([value, label]) => ({ value, label }))}
          {...form.getInputProps('metadataSchemaEntityType')}
        />
        <Select
          label="Database"
          {...fixed}
          searchable
          limit={100}
          data={[
            { value: GLOBAL, label: 'All databases' },
            ...new Set([...databaseIds, databaseId].filter((id) => id !== GLOBAL)),
          ]}
          {...form.getInputProps('databaseId')}
        />
      </SimpleGrid>
      {forFiles && (
        <ExtensionsInput label="File types" {...form.getInputProps('fileKeyTypeRestriction')} />
      )}
      <Stack gap={6}>
        <Text size="sm" fw={600}>
          Fields
        </Text>
        {fields.map((field) => (
          <FieldEditor
            key={field.id}
            field={field}
            fields={fields}
            onChange={setFields}
            textOnly={metadataSchemaEntityType === 'fileAttribute'}
            showsFaults={checked}
          />
        ))}
        <Button
          variant="subtle"
          size="xs"
          mr="auto"
          leftSection={<Plus />}
          onClick={() => {
            setChecked(false);
            setFields([...fields, newField(fields)]);
          }}
        >
          Add a field
        </Button>
      </Stack>
      <Checkbox
        label="Enabled"
        description="It judges later edits. Metadata that is there already stays as it is."
        {...form.getInputProps('enabled', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
