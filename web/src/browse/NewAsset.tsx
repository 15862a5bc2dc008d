import {
  Button,
  Checkbox,
  CloseButton,
  Group,
  Paper,
  Select,
  Text,
  Textarea,
  TextInput,
} from '@mantine/core';
import { useForm } from '@mantine/form';
import { Files, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { useDatabases } from '../api/catalogue.ts';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { assetAddress } from '../app/addresses.ts';
import { DialogForm, openDialog } from '../ui/dialogs.tsx';
import { baseName, countOf, formatSize } from '../ui/format.ts';
import { lengthRule } from '../ui/rules.ts';
import { TagPicker } from '../ui/TagPicker.tsx';
import { ChooseFiles } from '../upload/DropZone.tsx';
import { type PickedFile, withoutSharedFolder } from '../upload/pick.ts';
import { startUpload } from '../upload/transfers.ts';

export function useMayCreateAssets(databaseId?: string): Record<'create' | 'upload', boolean> {
  return useMay(
    { create: 'POST /assets', upload: 'POST /uploads' },
    databaseId ? { databaseId } : {},
  );
}

export function NewAssetButton({ databaseId }: { databaseId?: string }): ReactNode {
  if (!useMayCreateAssets(databaseId).create) return null;
  return (
    <Button leftSection={<Plus />} onClick={() => openNewAsset(databaseId)}>
      New asset
    </Button>
  );
}

export function openNewAsset(databaseId?: string, dropped: PickedFile[] = []): void {
  openDialog('New asset', (close) => (
    <NewAssetForm databaseId={databaseId} dropped={dropped} close={close} />
  ));
}

interface Props {
  databaseId?: string;
  dropped: PickedFile[];
  close: () => void;
}

function NewAssetForm({ databaseId: given, dropped, close }: Props): ReactNode {
  const navigate = useNavigate();
  const [picked, setPicked] = useState(dropped);
  const { data: databases } = useDatabases();
  const implied = given ?? (databases?.length === 1 ? databases[0]!.databaseId : '');
  const form = useForm({
    initialValues: {
      databaseId: '',
      assetName: nameFor(dropped),
      description: '',
      tags: [] as string[],
      isDistributable: true,
    },
    validate: {
      databaseId: (chosen) => (chosen || implied ? undefined : 'Choose a database'),
      assetName: lengthRule(1, 256),
      description: (text) => (text.trim() ? lengthRule(4, 256)(text) : undefined),
    },
  });
  const databaseId = form.values.databaseId || implied;
  const may = useMayCreateAssets(databaseId);

  async function create(): Promise<string> {
    const assetName = form.values.assetName.trim();
    // The API wants one, of four characters or more.
    const description = form.values.description.trim() || 'No description';
    const { assetId } = await api.assets.create({
      ...form.values,
      databaseId,
      assetName,
      description,
    });
    if (picked.length > 0)
      startUpload({ databaseId, assetId, assetName }, withoutSharedFolder(picked).files);
    return assetAddress({ databaseId, assetId });
  }

  function pick(files: PickedFile[]): void {
    setPicked(files);
    if (!form.values.assetName) form.setFieldValue('assetName', nameFor(files));
  }

  return (
    <DialogForm
      action="Create"
      check={() => !form.validate().hasErrors}
      submit={create}
      onSuccess={(address) => void navigate(address)}
      close={close}
    >
      <TextInput label="Name" data-autofocus {...form.getInputProps('assetName')} />
      {!given && (
        <Select
          label="Database"
          searchable
          limit={100}
          data={databases?.map((database) => database.databaseId)}
          description={databases?.length === 0 && 'Create one under Databases first.'}
          {...form.getInputProps('databaseId')}
          value={databaseId || null}
        />
      )}
      <Textarea
        label="Description"
        placeholder="Optional"
        rows={2}
        {...form.getInputProps('description')}
      />
      <TagPicker {...form.getInputProps('tags')} />
      {picked.length > 0 ? (
        <Picked files={picked} clear={() => setPicked([])} />
      ) : (
        may.upload && <ChooseFiles onFiles={pick} />
      )}
      <Checkbox
        label="Distributable"
        description="Its files may be viewed and downloaded."
        {...form.getInputProps('isDistributable', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}

function Picked({ files, clear }: { files: PickedFile[]; clear: () => void }): ReactNode {
  const size = files.reduce((sum, { source }) => sum + source.size, 0);
  return (
    <Paper withBorder p="xs" radius="md">
      <Group gap="xs" wrap="nowrap">
        <Files />
        <Text size="sm" flex={1}>
          {countOf(files.length, 'file')} to upload, {formatSize(size)}
        </Text>
        <CloseButton size="sm" aria-label="Leave the files out" onClick={clear} />
      </Group>
    </Paper>
  );
}

/** That of the folder, or else of the first file without its extension. */
function nameFor(picked: PickedFile[]): string {
  if (!picked[0]) return '';
  return (
    withoutSharedFolder(picked).folder ?? baseName(picked[0].path).replace(/(?<=.)\.[^.]*$/, '')
  );
}
