import { Radio, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { BuildChanges, JobParams } from '@vams/sdk';
import type { ReactNode } from 'react';
import { useMay } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { openDialog } from '../ui/dialogs.tsx';
import { JobForm } from './JobForm.tsx';
import { Message } from './Message.tsx';
import { useMayStartJobs } from './queries.ts';
import { Lines } from './sections.tsx';

/** A model, and where its build record is. */
export interface Built {
  databaseId: string;
  from: { assetId: string } | { jobId: string };
  modelName?: string;
}

type Way = 'update' | 'latest' | 'recorded';

export function openRebuildDialog(built: Built, report: BuildChanges): void {
  openDialog(
    'Changes since the build',
    (close) => <Changes built={built} report={report} close={close} />,
    'lg',
  );
}

/** Makes an asset of a job's model, which works also after its outputs have expired. */
export function openKeepDialog({ databaseId, jobId }: JobParams, modelName: string): void {
  const built = { databaseId, from: { jobId }, modelName };
  openDialog('Keep as an asset', (close) => (
    <RebuildForm built={built} ways={['recorded']} action="Keep" close={close} />
  ));
}

function Changes(props: { built: Built; report: BuildChanges; close: () => void }): ReactNode {
  const { built, report, close } = props;
  const mayStart = useMayStartJobs(built.databaseId);
  const may = useMay({ upload: 'POST /uploads' }, built);
  const lines = report.changes.map(({ message }) => message);
  const changes = <Lines label="Changes" lines={lines} />;
  if (!mayStart) return changes;
  const ways: Way[] = ['latest'];
  if ('assetId' in built.from && may.upload) ways.unshift('update');
  if (report.rebuildable) ways.push('recorded');
  return (
    <RebuildForm key={ways[0]} built={built} ways={ways} action="Rebuild" close={close}>
      {changes}
      {!report.rebuildable && (
        <Text size="xs" c="dimmed">
          It cannot be built again as it was: <Message text={report.obstacles[0]!} />
        </Text>
      )}
    </RebuildForm>
  );
}

const WAYS: Record<Way, { label: string; description: string }> = {
  update: {
    label: 'Update this asset from the latest parts',
    description: 'The model gets a new version, and the old one stays in its history',
  },
  latest: {
    label: 'Make a new asset from the latest parts',
    description: 'With the options of the first build',
  },
  recorded: {
    label: 'Make a new asset from the recorded versions',
    description: 'Gives the same model, byte for byte',
  },
};

interface Props {
  built: Built;
  ways: Way[];
  action: string;
  close: () => void;
  children?: ReactNode;
}

function RebuildForm({ built, ways, children, ...dialog }: Props): ReactNode {
  const { databaseId, from, modelName = '' } = built;
  const form = useForm({
    initialValues: {
      way: ways[0]!,
      name: modelName.replace(/(__COMBINED|_root_.*_combined)?\.glb$/, ''),
    },
    validate: { name: (name, { way }) => way !== 'update' && !name.trim() && 'Enter a name' },
  });
  const { way, name } = form.values;
  const target =
    way === 'update' && 'assetId' in from
      ? { updateAssetId: from.assetId }
      : { assetCreateName: name };
  const submit = (): Promise<JobParams> =>
    api.jobs.submit(databaseId, { type: 'rebuild', from, latest: way !== 'recorded', ...target });
  return (
    <JobForm form={form} submit={submit} {...dialog}>
      {children}
      {ways.length > 1 && (
        <Radio.Group label="Rebuild" {...form.getInputProps('way')}>
          <Stack gap="sm" mt="xs">
            {ways.map((each) => (
              <Radio key={each} value={each} {...WAYS[each]} />
            ))}
          </Stack>
        </Radio.Group>
      )}
      {way !== 'update' && (
        <TextInput label="Name of the new asset" maxLength={256} {...form.getInputProps('name')} />
      )}
    </JobForm>
  );
}
