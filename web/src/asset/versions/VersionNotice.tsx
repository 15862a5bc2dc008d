import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Notice } from '../Notice.tsx';
import { opening, useScope } from '../scope.ts';
import { openRevertDialog } from '../dialogs.ts';

/** Nothing unless the address names a version of the asset. */
export function VersionNotice({ of }: { of: 'files' | 'metadata' }): ReactNode {
  const scope = useScope();
  const { assetVersionId, may, show } = scope;
  if (assetVersionId === undefined) return null;
  return (
    <Notice text={`You are looking at the ${of} of version ${assetVersionId}.`}>
      {may.revertVersion && (
        <Button
          variant="default"
          size="compact-sm"
          onClick={() => openRevertDialog(scope, assetVersionId)}
        >
          Revert to it
        </Button>
      )}
      <Button
        variant="default"
        size="compact-sm"
        onClick={() => show({ ...opening(), version: null })}
      >
        Show the current {of}
      </Button>
    </Notice>
  );
}
