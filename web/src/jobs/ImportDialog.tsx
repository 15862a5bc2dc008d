import {
  Checkbox,
  CloseButton,
  Group,
  Input,
  NativeSelect,
  Paper,
  SimpleGrid,
  Text,
  TextInput,
} from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { JobParams, JobSummary, TransformReading } from '@vams/sdk';
import { Folder } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { api, apiUntil } from '../api/session.ts';
import { openDialog } from '../ui/dialogs.tsx';
import { baseName, countOf, formatSize } from '../ui/format.ts';
import { ChooseFiles } from '../upload/DropZone.tsx';
import { type PickedFile, withoutSharedFolder } from '../upload/pick.ts';
import { DatabaseField, JobForm, MoreOptions } from './JobForm.tsx';
import { PhaseProgress } from './JobStatus.tsx';

const READINGS = [
  { value: '', label: 'Detect' },
  { value: 'absolute', label: 'Absolute' },
  { value: 'relative', label: 'Relative to the parent' },
];

interface Export {
  name: string;
  files: PickedFile[];
}

interface Values {
  databaseId: string | null;
  chosen: Export | null;
  dryRun: boolean;
  uploadXml: boolean;
  applyOverrides: boolean;
  transforms: TransformReading | '';
  encoding: string;
}

const isXml = ({ path }: PickedFile): boolean => /\.(plm)?xml$/i.test(path);

export function openImportDialog({ databaseId }: { databaseId?: string } = {}): void {
  openDialog('Import PLM XML', (close) => <ImportForm databaseId={databaseId} close={close} />);
}

function ImportForm(props: { databaseId?: string; close: () => void }): ReactNode {
  const form = useForm<Values>({
    initialValues: {
      databaseId: props.databaseId ?? null,
      chosen: null,
      dryRun: true,
      uploadXml: false,
      applyOverrides: false,
      transforms: '',
      encoding: '',
    },
    validate: {
      databaseId: isNotEmpty('Choose a database'),
      chosen: (chosen) =>
        chosen
          ? !chosen.files.some(isXml) && 'There is no .xml or .plmxml file in it'
          : 'Choose the folder of the export',
    },
    validateInputOnChange: ['chosen'],
  });
  const [progress, setProgress] = useState<JobSummary['progress']>();
  const sending = useRef<AbortController>(undefined);
  useEffect(() => () => sending.current?.abort(), []);

  async function submit(): Promise<JobParams> {
    const { databaseId, chosen, transforms, encoding, ...options } = form.values;
    sending.current = new AbortController();
    setProgress({ phase: 'Reading the export', done: 0, total: 0 });
    const bundleId = await apiUntil(sending.current.signal)
      .plmXml.upload(databaseId!, chosen!.files, {
        viaGateway: true,
        concurrency: 4,
        onProgress: ({ sentBytes: done, totalBytes: total }) =>
          setProgress({ phase: 'Uploading the export', done, total }),
      })
      .finally(() => setProgress(undefined));
    return api.plmXml.import(databaseId!, {
      bundleId,
      exportName: chosen!.name.slice(0, 200),
      transforms: transforms || undefined,
      encoding: encoding.trim() || undefined,
      ...options,
    });
  }

  const { chosen, dryRun } = form.values;
  const checkbox = (name: keyof Values): object => form.getInputProps(name, { type: 'checkbox' });
  return (
    <JobForm
      action={dryRun ? 'Show the plan' : 'Import'}
      form={form}
      submit={submit}
      close={props.close}
    >
      <DatabaseField {...form.getInputProps('databaseId')} />
      <Input.Wrapper
        label="Export"
        labelElement="div"
        description="The folder with the XML files and their geometry"
        error={form.errors.chosen}
      >
        {chosen ? (
          <ChosenExport {...chosen} clear={() => form.setValues({ chosen: null })} />
        ) : (
          <ChooseFiles onFiles={(files) => form.setFieldValue('chosen', toExport(files))} />
        )}
      </Input.Wrapper>
      <Checkbox
        label="Dry run"
        description="See what would change first. You can then import without uploading again"
        {...checkbox('dryRun')}
      />
      <MoreOptions>
        <SimpleGrid cols={2}>
          <NativeSelect
            label="Transforms of occurrences"
            data={READINGS}
            {...form.getInputProps('transforms')}
          />
          <TextInput label="Code page" placeholder="Detect" {...form.getInputProps('encoding')} />
        </SimpleGrid>
        <Checkbox label="Keep each XML file in its top asset" {...checkbox('uploadXml')} />
        <Checkbox label="Apply overrides, as of an exploded view" {...checkbox('applyOverrides')} />
      </MoreOptions>
      {progress && <PhaseProgress {...progress} />}
    </JobForm>
  );
}

function toExport(picked: PickedFile[]): Export {
  const { folder, files } = withoutSharedFolder(picked);
  return { name: folder ?? baseName((files.find(isXml) ?? files[0]!).path), files };
}

function ChosenExport({ name, files, clear }: Export & { clear: () => void }): ReactNode {
  const size = files.reduce((sum, { source }) => sum + source.size, 0);
  return (
    <Paper withBorder radius="md" px="sm" py="xs" mb={5}>
      <Group gap="sm" wrap="nowrap">
        <Folder />
        <div style={{ flex: 1, minWidth: 0 }}>
          <Text size="sm" fw={500} truncate>
            {name}
          </Text>
          <Text size="xs" c="dimmed">
            {countOf(files.length, 'file')}, {files.filter(isXml).length} of them XML ·{' '}
            {formatSize(size)}
          </Text>
        </div>
        <CloseButton aria-label="Choose another export" onClick={clear} />
      </Group>
    </Paper>
  );
}
