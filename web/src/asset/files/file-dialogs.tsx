import { Autocomplete, Text, TextInput } from '@mantine/core';
import { useField } from '@mantine/form';
import type { FileEntry, FileHistoryEntry, VamsClient } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/session.ts';
import { confirmChange, DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { baseName, countOf } from '../../ui/format.ts';
import { Time } from '../../ui/Time.tsx';
import type { Scope } from '../scope.ts';
import { EachFileForm } from './EachFileForm.tsx';
import { follow } from './follow.ts';
import { type FileNode, nameOf, parentOf } from './tree.ts';

const PRIMARY_TYPES = ['primary', 'lod1', 'lod2', 'lod3', 'lod4', 'lod5'];

const OUTCOMES = {
  Archive: 'will be hidden, and can be restored with “Show archived files”.',
  Restore: 'will be among the current files again.',
  Delete: 'will be deleted for good, with all history, and from every version of the asset.',
};

export function confirmOnEach(
  action: keyof typeof OUTCOMES,
  scope: Scope,
  nodes: FileNode[],
): void {
  async function apply({ files }: VamsClient, node: FileNode): Promise<void> {
    const isPrefix = Boolean(node.children);
    if (action === 'Restore') await files.unarchive(scope.asset, node.path);
    else {
      await files[action === 'Archive' ? 'archive' : 'delete'](scope.asset, node.path, {
        isPrefix,
      });
      follow(scope, node);
    }
  }
  const count = countOf(
    nodes.reduce((sum, { fileCount }) => sum + fileCount, 0),
    'file',
  );
  const subject = nodes.length === 1 ? `“${nameOf(nodes)}”` : nameOf(nodes);
  const contents =
    nodes.some(({ children }) => children) && action !== 'Restore' ? `, with ${count},` : '';
  openDialog(`${action} ${nameOf(nodes)}`, (close) => (
    <EachFileForm
      action={action}
      danger={action === 'Delete'}
      nodes={nodes}
      apply={apply}
      close={close}
    >
      <Text size="sm">
        {subject}
        {contents} {OUTCOMES[action]}
      </Text>
    </EachFileForm>
  ));
}

export function confirmRevert(
  { asset, show }: Scope,
  path: string,
  version: FileHistoryEntry,
): void {
  confirmChange({
    title: `Revert ${baseName(path)}`,
    text: (
      <>
        Its content of <Time value={version.lastModified} /> will become a new version. No version
        is lost.
      </>
    ),
    action: 'Revert',
    submit: () => api.files.revert(asset, path, version.versionId),
    done: 'The file was reverted',
    onSuccess: () => show({ fileVersion: null }, { replace: true }),
  });
}

export function openNewFolderDialog({ asset }: Scope, parent: string): void {
  openDialog(parent === '/' ? 'New folder' : `New folder in ${baseName(parent)}`, (close) => (
    <NameForm
      action="Create"
      submit={(name) => api.files.createFolder(asset, parent + name)}
      close={close}
    />
  ));
}

export function openRenameDialog(scope: Scope, node: FileNode): void {
  async function rename(name: string): Promise<void> {
    if (name === node.name) return;
    const destinationPath = parentOf(node.path) + name + (node.children ? '/' : '');
    await api.files.move(scope.asset, { sourcePath: node.path, destinationPath });
    follow(scope, node, destinationPath);
  }
  openDialog(`Rename ${node.name}`, (close) => (
    <NameForm action="Rename" initial={node.name} submit={rename} close={close} />
  ));
}

export function openPrimaryDialog(scope: Scope, file: FileEntry): void {
  openDialog(`Primary type of ${file.fileName}`, (close) => (
    <PrimaryForm scope={scope} file={file} close={close} />
  ));
}

interface NameFormProps {
  action: string;
  initial?: string;
  submit: (name: string) => Promise<unknown>;
  close: () => void;
}

function NameForm({ initial = '', submit, ...form }: NameFormProps): ReactNode {
  const field = useField({ initialValue: initial });
  const name = field.getValue().trim().normalize();

  function check(): boolean {
    const fault = name ? /[/\\]/.test(name) && 'A name cannot hold a slash' : 'Give it a name';
    field.setError(fault);
    return !fault;
  }

  return (
    <DialogForm {...form} check={check} submit={() => submit(name)}>
      <TextInput
        label="Name"
        data-autofocus
        {...field.getInputProps()}
        onFocus={({ target }) =>
          target.setSelectionRange(0, target.value.search(/(?!^)\.[^.]*$|$/))
        }
      />
    </DialogForm>
  );
}

function PrimaryForm({
  scope,
  file,
  close,
}: {
  scope: Scope;
  file: FileEntry;
  close: () => void;
}): ReactNode {
  const [type, setType] = useState(file.primaryType ?? '');
  const submit = (): Promise<unknown> =>
    api.files.setPrimary(scope.asset, { key: file.key, primaryType: type.trim() });
  return (
    <DialogForm action="Save" submit={submit} close={close}>
      <Autocomplete
        label="Type"
        description="One file of an asset has each type, and the primary one opens first. Empty for none."
        data={PRIMARY_TYPES}
        maxLength={64}
        value={type}
        onChange={setType}
      />
    </DialogForm>
  );
}
