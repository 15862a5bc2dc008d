import { Button, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { useChange } from '../api/queries.ts';
import { api } from '../api/session.ts';
import { useScope } from './scope.ts';

const MOST_PROBLEMS = 3;

/** Has the server make the thumbnail and facts of one file, or of all the asset's. */
export function GeneratePreview({ file }: { file?: string }): ReactNode {
  const { asset, may } = useScope();
  const { databaseId, assetId } = asset;
  const generation = useChange(
    async () => {
      const job = await api.jobs.submit(databaseId, { type: 'preview', assetId, key: file });
      const { status, error } = await api.jobs.wait(job);
      if (status === 'succeeded') return;
      const { problems = ['The job was stopped'] } = error ?? {};
      const more = problems.length - MOST_PROBLEMS;
      throw new Error(
        problems.slice(0, MOST_PROBLEMS).join('; ') + (more > 0 ? `; and ${more} more` : ''),
      );
    },
    { done: file ? 'The preview is up to date' : 'The previews are up to date' },
  );
  if (!may.startJob || !may.upload) return null;
  return (
    <Tooltip
      label={`Draw ${file ? 'this file' : 'every file'} anew. An image that someone chose stays.`}
    >
      <Button
        variant="default"
        size="compact-sm"
        loading={generation.isPending}
        onClick={() => generation.mutate()}
      >
        Generate
      </Button>
    </Tooltip>
  );
}
