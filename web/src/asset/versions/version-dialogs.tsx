import { Checkbox, Text, Textarea, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import type { Asset, AssetVersionOperation, AssetVersionSummary } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../api/session.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { countOf } from '../../ui/format.ts';
import { opening, type Scope } from '../scope.ts';

const SKIPPED_NAMED = 10;

/** Edits that version, or else makes one of the current files. */
export function openVersionDialog(asset: Asset, version?: AssetVersionSummary): void {
  openDialog(version ? `Edit version ${version.Version}` : 'New version', (close) => (
    <VersionForm asset={asset} version={version} close={close} />
  ));
}

export function openRevertDialog(scope: Scope, assetVersionId: string): void {
  openDialog(`Revert to version ${assetVersionId}`, (close) => (
    <RevertForm scope={scope} assetVersionId={assetVersionId} close={close} />
  ));
}

function VersionForm({
  asset,
  version,
  close,
}: {
  asset: Asset;
  version?: AssetVersionSummary;
  close: () => void;
}): ReactNode {
  const form = useForm({
    initialValues: { comment: version?.Comment ?? '', versionAlias: version?.versionAlias ?? '' },
    validate: { comment: isNotEmpty('Say what this version is') },
  });
  const submit = (): Promise<unknown> =>
    version
      ? api.assetVersions.update({ ...asset, assetVersionId: version.Version }, form.values)
      : api.assetVersions.create(asset, { ...form.values, useLatestFiles: true });
  return (
    <DialogForm
      action={version ? 'Save' : 'Create'}
      check={() => !form.validate().hasErrors}
      submit={submit}
      close={close}
    >
      {!version && <Text size="sm">It records the files and the metadata as they are now.</Text>}
      <Textarea
        label="Comment"
        rows={3}
        maxLength={version ? 1024 : 256}
        data-autofocus
        {...form.getInputProps('comment')}
      />
      <TextInput
        label="Alias (optional)"
        placeholder="Such as rev-B"
        maxLength={64}
        {...form.getInputProps('versionAlias')}
      />
    </DialogForm>
  );
}

function RevertForm({
  scope,
  assetVersionId,
  close,
}: {
  scope: Scope;
  assetVersionId: string;
  close: () => void;
}): ReactNode {
  const form = useForm({ initialValues: { comment: '', revertMetadata: false } });
  const { comment, revertMetadata } = form.values;

  function report({ skippedFiles = [] }: AssetVersionOperation): void {
    scope.show({ ...opening(), version: null });
    if (skippedFiles.length === 0) return;
    notifications.show({
      title: `${countOf(skippedFiles.length, 'deleted file')} could not be brought back`,
      message: skippedFiles.slice(0, SKIPPED_NAMED).join(', '),
      color: 'yellow',
      autoClose: false,
    });
  }

  return (
    <DialogForm
      action="Revert"
      submit={() =>
        api.assetVersions.revert(
          { ...scope.asset, assetVersionId },
          { comment: comment || undefined, revertMetadata },
        )
      }
      done={`Reverted to version ${assetVersionId}`}
      onSuccess={report}
      close={close}
    >
      <Text size="sm">
        The files become as they were, and those added since are archived. The result is recorded as
        a new version.
      </Text>
      <TextInput
        label="Comment (optional)"
        maxLength={256}
        data-autofocus
        {...form.getInputProps('comment')}
      />
      <Checkbox
        label="Also revert the metadata"
        {...form.getInputProps('revertMetadata', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
