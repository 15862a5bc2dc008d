import { Button, Paper } from '@mantine/core';
import { Archive } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useChange } from '../api/queries.ts';
import { api } from '../api/session.ts';
import { Empty } from '../ui/Empty.tsx';
import { Time } from '../ui/Time.tsx';
import { openDeleteDialog } from './dialogs.ts';
import { useScope } from './scope.ts';

export function ArchivedAsset(): ReactNode {
  const { asset, may } = useScope();
  const navigate = useNavigate();
  const restore = useChange(() => api.assets.unarchive(asset), { done: 'The asset was restored' });
  const actions = (
    <>
      {may.unarchive && (
        <Button loading={restore.isPending} onClick={() => restore.mutate()}>
          Restore
        </Button>
      )}
      {may.delete && (
        <Button variant="default" onClick={() => openDeleteDialog(asset, navigate)}>
          Delete for good
        </Button>
      )}
    </>
  );
  return (
    <Paper withBorder>
      <Empty icon={Archive} title="This asset is archived" actions={actions}>
        {asset.archivedBy} archived it on <Time value={asset.archivedAt ?? asset.dateModified} />
        {asset.archivedReason && `: “${asset.archivedReason}”`}. Its files, versions and links are
        kept, and show again once it is restored.
      </Empty>
    </Paper>
  );
}
