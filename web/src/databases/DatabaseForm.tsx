import { Checkbox, Textarea, TextInput } from '@mantine/core';
import { matches, useForm } from '@mantine/form';
import type { Database } from '@vams/sdk';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/session.ts';
import { databaseAddress } from '../app/addresses.ts';
import { DialogForm, openDialog } from '../ui/dialogs.tsx';
import { ExtensionsInput } from '../ui/ExtensionsInput.tsx';
import { lengthRule } from '../ui/rules.ts';

/** Without a database, it makes a new one. */
export function openDatabaseForm(database?: Database): void {
  const title = database ? `Edit ${database.databaseId}` : 'New database';
  openDialog(title, (close) => <DatabaseForm database={database} close={close} />);
}

function DatabaseForm({ database, close }: { database?: Database; close: () => void }): ReactNode {
  const navigate = useNavigate();
  const form = useForm({
    initialValues: {
      databaseId: database?.databaseId ?? '',
      description: database?.description ?? '',
      restrictFileUploadsToExtensions: database?.restrictFileUploadsToExtensions ?? '',
      restrictMetadataOutsideSchemas: database?.restrictMetadataOutsideSchemas ?? false,
    },
    validate: {
      databaseId: matches(/^[\w-]{4,63}$/, 'Use 4 to 63 letters, digits, hyphens or underscores'),
      description: lengthRule(4, 256),
    },
  });
  const { databaseId, ...settings } = form.values;
  async function save(): Promise<void> {
    await (database
      ? api.databases.update(databaseId, settings)
      : api.databases.create(form.values));
  }
  return (
    <DialogForm
      action={database ? 'Save' : 'Create'}
      check={() => !form.validate().hasErrors}
      submit={save}
      onSuccess={() => void (database || navigate(databaseAddress(databaseId)))}
      close={close}
    >
      {!database && (
        <TextInput
          label="Name"
          description="It is part of every address, and cannot be changed later."
          placeholder="engine-parts"
          data-autofocus
          {...form.getInputProps('databaseId')}
        />
      )}
      <Textarea
        label="Description"
        rows={2}
        data-autofocus
        {...form.getInputProps('description')}
      />
      <ExtensionsInput
        label="Allowed file types"
        description="Extensions, such as .glb and .step. Files that are there already stay."
        {...form.getInputProps('restrictFileUploadsToExtensions')}
      />
      <Checkbox
        label="Allow only metadata that a schema defines"
        description="This holds wherever at least one schema applies."
        {...form.getInputProps('restrictMetadataOutsideSchemas', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
