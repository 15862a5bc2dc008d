import { Button, Paper } from '@mantine/core';
import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from '../../ui/Empty.tsx';
import { Loading } from '../../ui/Loaded.tsx';
import { Time } from '../../ui/Time.tsx';
import { isFilePreview } from '../../upload/previews.ts';
import { DynamicViewer, type ViewerMode } from '../../visualizerPlugin/index.ts';
import { Notice } from '../Notice.tsx';
import { useScope } from '../scope.ts';
import { confirmRevert } from '../dialogs.ts';
import classes from './Files.module.css';
import { useFileInfo } from './listing.ts';

interface Props {
  paths: string[];
  mode: ViewerMode;
  onMode: (mode: ViewerMode) => void;
}

/** The viewer, below a word on what is special about the file in it. */
export function Stage({ paths, mode, onMode }: Props): ReactNode {
  const scope = useScope();
  const { asset, may, viewerId, versionId, assetVersionId, show } = scope;
  const only = paths.length === 1 ? paths[0] : undefined;
  const isPreview = isFilePreview(only ?? '');
  const info = useFileInfo(isPreview ? undefined : only);

  if (!asset.isDistributable || info.isLoading) {
    return (
      <Paper withBorder className={classes.vacant}>
        {asset.isDistributable ? (
          <Loading />
        ) : (
          <Empty icon={Lock} title="This asset is not distributable">
            Its files can be listed and managed, but not viewed or downloaded.
          </Empty>
        )}
      </Paper>
    );
  }

  const file = assetVersionId === undefined && !info.error ? info.data : undefined;
  const earlier = file?.versions?.find((each) => each.versionId === versionId && !each.isLatest);
  return (
    <>
      {file && earlier && (
        <Notice
          text={
            <>
              This is the file as it was on <Time value={earlier.lastModified} />.
            </>
          }
        >
          {may.revertFile && (
            <Button
              variant="default"
              size="compact-sm"
              onClick={() => confirmRevert(scope, file.key, earlier)}
            >
              Revert to it
            </Button>
          )}
          <Button variant="default" size="compact-sm" onClick={() => show({ fileVersion: null })}>
            Show the current one
          </Button>
        </Notice>
      )}
      {file?.isArchived && !earlier && <Notice text="This file is archived." />}
      <DynamicViewer
        databaseId={asset.databaseId}
        assetId={asset.assetId}
        assetVersionId={assetVersionId}
        files={paths.map((key) => ({ key, versionId: only && (versionId ?? file?.versionId) }))}
        viewerId={viewerId}
        onViewerChange={(viewer) => show({ file: paths, viewer }, { replace: true })}
        viewerMode={mode}
        onViewerModeChange={onMode}
        isPreviewFile={isPreview}
      />
    </>
  );
}
