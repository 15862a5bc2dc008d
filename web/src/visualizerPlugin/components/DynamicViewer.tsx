import { type ReactNode, useState } from 'react';
import { extensionOf } from '../core/paths.ts';
import { openFileSource } from '../core/fileSource.ts';
import { rankViewers } from '../core/rankViewers.ts';
import { pluginRegistry } from '../core/registry.ts';
import type { ViewerMode } from '../core/types.ts';
import { useLoad } from '../core/useLoad.ts';
import type { DynamicViewerProps, OpenFilesProps, ViewerStatus } from './props.ts';
import { ViewerFrame } from './ViewerFrame.tsx';
import { ViewerHost } from './ViewerHost.tsx';
import { NoViewer, ViewerFailure, ViewerProgress } from './ViewerStates.tsx';

/** Shows files in the viewer that suits them best, and offers the others. It fills its parent. */
export function DynamicViewer(props: DynamicViewerProps): ReactNode {
  const { databaseId, assetId, assetVersionId, files } = props;
  const [attempt, setAttempt] = useState(0);
  const [ownMode, setOwnMode] = useState<ViewerMode>('normal');
  const identities = files.map(({ key, versionId, url }) => [key, versionId, url]);
  return (
    <OpenFiles
      key={JSON.stringify([databaseId, assetId, assetVersionId, identities, attempt])}
      {...props}
      viewerMode={props.viewerMode ?? ownMode}
      onViewerModeChange={props.onViewerModeChange ?? setOwnMode}
      canWiden={props.onViewerModeChange !== undefined}
      onRetry={() => setAttempt(attempt + 1)}
    />
  );
}

const LOADING: ViewerStatus = { state: 'loading' };

function OpenFiles(props: OpenFilesProps): ReactNode {
  const { databaseId, assetId, assetVersionId, files, viewerId, onViewerChange } = props;
  const [failure, setFailure] = useState<ViewerStatus>();
  const [ownChoice, setOwnChoice] = useState(viewerId);
  const opened = useLoad(
    async () => {
      const [source] = await Promise.all([
        openFileSource({ databaseId, assetId }, files, assetVersionId),
        pluginRegistry.initialize(),
      ]);
      const extensions = files.map(({ key }) => extensionOf(key));
      const compatible = pluginRegistry.getCompatibleViewers(extensions, files.length > 1);
      return { source, viewers: await rankViewers(compatible, files[0]?.key ?? '', source) };
    },
    (error) => setFailure({ state: 'error', error }),
  );

  const { source, viewers = [] } = opened ?? {};
  const choice = onViewerChange ? viewerId : ownChoice;
  const viewer =
    viewers.find(({ id }) => id === choice) ??
    viewers.find(({ isPreviewViewer }) => isPreviewViewer && props.isPreviewFile) ??
    viewers[0];
  const choose = onViewerChange ?? setOwnChoice;

  const [reported, setReported] = useState({ viewer, status: LOADING });
  if (reported.viewer !== viewer) setReported({ viewer, status: LOADING });
  const status = failure ?? reported.status;
  const report = (next: ViewerStatus): void =>
    setReported((last) =>
      last.viewer === viewer && follows(next, last.status) ? { viewer, status: next } : last,
    );

  const parts = { ...props, source, viewers, viewer, onChoose: choose };
  const unviewable = opened && !viewer;
  return (
    <ViewerFrame {...parts} state={unviewable ? 'error' : status.state}>
      {source && viewer && status.state !== 'error' && (
        <ViewerHost key={viewer.id} {...props} source={source} viewer={viewer} report={report} />
      )}
      {status.state === 'error' && <ViewerFailure {...parts} error={status.error} />}
      {unviewable && <NoViewer files={files} />}
      {status.state === 'loading' && !unviewable && <ViewerProgress {...status} />}
    </ViewerFrame>
  );
}

/** Late progress does not cover a viewer that is ready, and the first error is the one to show. */
function follows(next: ViewerStatus, last: ViewerStatus): boolean {
  return last.state === 'loading' || (last.state === 'ready' && next.state === 'error');
}
