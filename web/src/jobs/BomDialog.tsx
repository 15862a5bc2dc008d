import { FileInput, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { JobParams, MatrixLayout } from '@vams/sdk';
import { FileJson } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { openDialog } from '../ui/dialogs.tsx';
import { BUILD_DEFAULTS, BuildFields, type BuildValues } from './BuildFields.tsx';
import { DatabaseField, JobForm } from './JobForm.tsx';

const MAX_BYTES = 64 * 1024 ** 2;

const LAYOUTS = [
  { value: '', label: 'Detect' },
  { value: 'column-major', label: 'Column-major' },
  { value: 'row-major', label: 'Row-major' },
];

interface Values extends BuildValues {
  databaseId: string | null;
  file: File | null;
  matrixLayout: MatrixLayout | '';
  encoding: string;
}

export function openBomDialog({ databaseId }: { databaseId?: string } = {}): void {
  openDialog('Assemble a BOM', (close) => <BomForm databaseId={databaseId} close={close} />);
}

function BomForm({ databaseId, close }: { databaseId?: string; close: () => void }): ReactNode {
  const form = useForm<Values>({
    initialValues: {
      databaseId: databaseId ?? null,
      file: null,
      assetCreateName: '',
      matrixLayout: '',
      encoding: '',
      ...BUILD_DEFAULTS,
    },
    validate: {
      databaseId: isNotEmpty('Choose the database that has the parts'),
      file: (file) => (!file ? 'Choose a file' : file.size > MAX_BYTES && 'The limit is 64 MiB'),
      assetCreateName: isNotEmpty('Enter a name'),
    },
  });
  form.watch('file', ({ value, previousValue }) => {
    if (form.getValues().assetCreateName !== stemOf(previousValue)) return;
    form.setFieldValue('assetCreateName', stemOf(value));
  });
  return (
    <JobForm action="Assemble" form={form} submit={() => submit(form.values)} close={close}>
      <DatabaseField {...form.getInputProps('databaseId')} />
      <FileInput
        label="Bill of materials"
        placeholder="Choose a JSON file"
        description="Its sources are found by the names of their assets"
        accept=".json,application/json"
        leftSection={<FileJson />}
        leftSectionPointerEvents="none"
        {...form.getInputProps('file')}
      />
      <BuildFields form={form}>
        <SimpleGrid cols={2}>
          <NativeSelect
            label="Matrix layout"
            data={LAYOUTS}
            {...form.getInputProps('matrixLayout')}
          />
          <TextInput label="Code page" placeholder="Detect" {...form.getInputProps('encoding')} />
        </SimpleGrid>
      </BuildFields>
    </JobForm>
  );
}

async function submit(values: Values): Promise<JobParams> {
  const { databaseId, file, matrixLayout, encoding, ...options } = values;
  return api.jobs.submit(databaseId!, {
    type: 'bom-assembly',
    bomFile: {
      name: file!.name.slice(-200),
      base64: await toBase64(file!),
      encoding: encoding.trim() || undefined,
    },
    matrixLayout: matrixLayout || undefined,
    ...options,
  });
}

function stemOf(file: File | null): string {
  return file?.name.replace(/\.json$/i, '') ?? '';
}

/** The bytes as they are, since the server finds out their encoding. */
function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve((reader.result as string).split(',')[1] ?? ''));
    reader.addEventListener('error', () => reject(reader.error));
    reader.readAsDataURL(file);
  });
}
