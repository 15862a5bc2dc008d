import { Text } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { JobParams } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { openDialog } from '../ui/dialogs.tsx';
import { BUILD_DEFAULTS, BuildFields, type BuildValues } from './BuildFields.tsx';
import { DatabaseField, JobForm } from './JobForm.tsx';
import { type Root, RootField } from './RootField.tsx';

type Given = { databaseId?: string } | ({ databaseId: string } & Root);

interface Values extends BuildValues {
  databaseId: string | null;
  root: Root | null;
}

/** Asks for the asset, unless it is given. */
export function openCombineDialog(given: Given = {}): void {
  openDialog('Combine linked assets', (close) => <CombineForm given={given} close={close} />);
}

function CombineForm({ given, close }: { given: Given; close: () => void }): ReactNode {
  const root = 'assetId' in given ? given : null;
  const form = useForm<Values>({
    initialValues: {
      databaseId: given.databaseId ?? null,
      root,
      assetCreateName: nameFor(root),
      ...BUILD_DEFAULTS,
    },
    validate: {
      databaseId: isNotEmpty('Choose a database'),
      root: isNotEmpty('Choose an asset'),
      assetCreateName: isNotEmpty('Enter a name'),
    },
  });
  form.watch('databaseId', () => form.setFieldValue('root', null));
  form.watch('root', ({ value, previousValue }) => {
    if (form.getValues().assetCreateName !== nameFor(previousValue)) return;
    form.setFieldValue('assetCreateName', nameFor(value));
  });
  return (
    <JobForm action="Combine" form={form} submit={() => submit(form.values)} close={close}>
      {root ? (
        <Text size="sm">
          Makes one model of <b>{root.assetName}</b> and all that is linked below it.
        </Text>
      ) : (
        <>
          <DatabaseField {...form.getInputProps('databaseId')} />
          <RootField
            key={form.values.databaseId}
            databaseId={form.values.databaseId}
            {...form.getInputProps('root')}
          />
        </>
      )}
      <BuildFields form={form} />
    </JobForm>
  );
}

function submit({ databaseId, root, ...options }: Values): Promise<JobParams> {
  return api.jobs.submit(databaseId!, { type: 'glb-combine', assetId: root!.assetId, ...options });
}

function nameFor(root: Root | null): string {
  return root ? `${root.assetName.slice(0, 240)} combined` : '';
}
