import { Paper } from '@mantine/core';
import type { BUILD_RECORD_KEY } from '@vams/sdk';
import { FolderOpen } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useMemo, useState } from 'react';
import { Empty } from '../../ui/Empty.tsx';
import { Loading } from '../../ui/Loaded.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { ChooseFiles, DropZone } from '../../upload/DropZone.tsx';
import { startUpload } from '../../upload/transfers.ts';
import type { ViewerMode } from '../../visualizerPlugin/index.ts';
import { useScope } from '../scope.ts';
import { VersionNotice } from '../versions/VersionNotice.tsx';
import { defaultFile } from './default-file.ts';
import { FilePane } from './FilePane.tsx';
import classes from './Files.module.css';
import { useListing } from './listing.ts';
import { Stage } from './Stage.tsx';

const BUILD_RECORD: typeof BUILD_RECORD_KEY = '/vams-build.json';

const BuildStatus = lazy(async () => ({
  default: (await import('../../jobs/BuildStatus.tsx')).BuildStatus,
}));
const Inspector = lazy(() => import('./Inspector.tsx'));

export function FilesTab(): ReactNode {
  const { assetVersionId } = useScope();
  return (
    <>
      <VersionNotice of="files" />
      <Workspace key={assetVersionId} />
    </>
  );
}

function Workspace(): ReactNode {
  const { asset, may, paths: asked, assetVersionId, inspecting, suggest } = useScope();
  const [showArchived, setShowArchived] = useState(false);
  const [mode, setMode] = useState<ViewerMode>('normal');
  const [dropFolder, setDropFolder] = useState('/');
  const listing = useListing(showArchived);

  const entries = listing.isComplete ? listing.data?.entries : undefined;
  const suggested = useMemo(() => entries && (defaultFile(entries)?.key ?? null), [entries]);
  const [fallback, setFallback] = useState(suggested);
  if (suggested !== undefined && suggested !== fallback) setFallback(suggested);
  useEffect(() => suggest(fallback ?? undefined), [suggest, fallback]);

  const paths = asked.length > 0 ? asked : fallback ? [fallback] : [];
  const only = paths.length === 1 ? paths[0] : undefined;
  const mayUpload = may.upload && assetVersionId === undefined;
  const isBuilt = assetVersionId === undefined && listing.data?.tree.has(BUILD_RECORD);
  const isWide = mode !== 'normal' && paths.length > 0;

  function withoutFile(): ReactNode {
    if (listing.error)
      return <Problem error={listing.error} retry={() => void listing.refetch()} />;
    if (fallback === undefined) return <Loading />;
    return (
      <div className={classes.invitation}>
        <Empty
          icon={FolderOpen}
          title={assetVersionId ? 'This version has no files' : 'No files yet'}
        >
          {mayUpload && 'Add models, images, documents or whole folders.'}
        </Empty>
        {mayUpload && <ChooseFiles onFiles={(files) => startUpload(asset, files)} />}
      </div>
    );
  }

  return (
    <>
      <Suspense>{isBuilt && asset.isDistributable && <BuildStatus asset={asset} />}</Suspense>
      <DropZone
        className={classes.zone}
        disabled={!mayUpload}
        label={`Drop to upload to ${dropFolder === '/' ? asset.assetName : dropFolder}`}
        onFiles={(files, target) => startUpload(asset, files, folderAt(target))}
      >
        <div
          className={classes.workspace}
          onDragOver={({ target }) => setDropFolder(folderAt(target as Element))}
        >
          <FilePane
            listing={listing}
            current={only}
            hidden={isWide}
            showArchived={showArchived}
            onShowArchived={setShowArchived}
          />
          <div className={classes.stage}>
            {paths.length > 0 ? (
              <Stage paths={paths} mode={mode} onMode={setMode} />
            ) : (
              <Paper withBorder className={classes.vacant}>
                {withoutFile()}
              </Paper>
            )}
          </div>
          {inspecting && !isWide && (
            <Suspense>
              <Inspector key={only} path={only} tree={listing.data?.tree} />
            </Suspense>
          )}
        </div>
      </DropZone>
    </>
  );
}

/** A row of the tree stands for its folder, and anything else for the root. */
function folderAt(target: Element): string {
  const path =
    target.closest<HTMLElement>('[aria-label=Files] [role=treeitem]')?.dataset.key ?? '/';
  return path.slice(0, path.lastIndexOf('/') + 1);
}
