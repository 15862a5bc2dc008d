import { Button, Paper } from '@mantine/core';
import type { Job, JobResult } from '@vams/sdk';
import { Images } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { assetAddress } from '../app/addresses.ts';
import { Empty } from '../ui/Empty.tsx';
import { countOf } from '../ui/format.ts';

interface Props {
  job: Job;
  result: NonNullable<JobResult['preview']>;
}

export function PreviewResult({
  job: { databaseId },
  result: { assetId, files },
}: Props): ReactNode {
  const open = (
    <Button component={Link} to={assetAddress({ databaseId, assetId })}>
      Open the asset
    </Button>
  );
  return (
    <Paper withBorder>
      <Empty icon={Images} title={`Previewed ${countOf(files, 'file')}`} actions={open}>
        Thumbnails show in lists, and what was measured is among each file’s attributes.
      </Empty>
    </Paper>
  );
}
