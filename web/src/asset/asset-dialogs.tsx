import { Switch, Text, Textarea, TextInput } from '@mantine/core';
import { hasLength, isNotEmpty, useForm } from '@mantine/form';
import type { Asset } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import type { NavigateFunction } from 'react-router';
import { api } from '../api/session.ts';
import { databaseAddress } from '../app/addresses.ts';
import { confirmChange, DialogForm, openDialog } from '../ui/dialogs.tsx';
import { TagPicker } from '../ui/TagPicker.tsx';

interface Props {
  asset: Asset;
  close: () => void;
}

export function openEditDialog(asset: Asset): void {
  openDialog('Edit the asset', (close) => <EditForm asset={asset} close={close} />);
}

export function openArchiveDialog(asset: Asset): void {
  openDialog('Archive the asset', (close) => <ArchiveForm asset={asset} close={close} />);
}

export function openDeleteDialog(asset: Asset, navigate: NavigateFunction): void {
  confirmChange({
    title: 'Delete the asset',
    text: `“${asset.assetName}” will be deleted for good, with its files, versions, metadata and links.`,
    action: 'Delete',
    danger: true,
    submit: () => api.assets.delete(asset, { confirmPermanentDelete: true }),
    done: 'The asset was deleted',
    onSuccess: () => void navigate(databaseAddress(asset.databaseId), { replace: true }),
  });
}

function EditForm({ asset, close }: Props): ReactNode {
  const { assetName, description, tags, isDistributable } = asset;
  const form = useForm({
    initialValues: { assetName, description, tags, isDistributable },
    validate: {
      assetName: isNotEmpty('Give it a name'),
      description: hasLength({ min: 4 }, 'Use at least 4 characters'),
    },
  });

  // Only what was edited, since tags that are sent must satisfy today's required types.
  async function submit(): Promise<void> {
    const edited = Object.entries(form.values).filter(([name]) => form.isDirty(name));
    if (edited.length > 0) await api.assets.update(asset, Object.fromEntries(edited));
  }

  return (
    <DialogForm
      action="Save"
      check={() => !form.validate().hasErrors}
      submit={submit}
      close={close}
    >
      <TextInput label="Name" maxLength={256} data-autofocus {...form.getInputProps('assetName')} />
      <Textarea
        label="Description"
        maxLength={256}
        rows={3}
        {...form.getInputProps('description')}
      />
      <TagPicker {...form.getInputProps('tags')} />
      <Switch
        label="Distributable"
        description="Without this, nobody can view or download its files."
        {...form.getInputProps('isDistributable', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}

function ArchiveForm({ asset, close }: Props): ReactNode {
  const [reason, setReason] = useState('');
  const submit = (): Promise<unknown> => api.assets.archive(asset, { reason: reason || undefined });
  return (
    <DialogForm action="Archive" submit={submit} close={close}>
      <Text size="sm">
        “{asset.assetName}” will be left out of lists, searches and assemblies. It keeps all that it
        has, and can be restored.
      </Text>
      <TextInput
        label="Reason (optional)"
        maxLength={256}
        data-autofocus
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </DialogForm>
  );
}
