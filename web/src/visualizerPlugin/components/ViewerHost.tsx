import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { pluginRegistry } from '../core/registry.ts';
import type { FileSource, ViewerPluginConfig } from '../core/types.ts';
import { onAbort, useLoad } from '../core/useLoad.ts';
import type { OpenFilesProps, ViewerStatus } from './props.ts';
import { ViewerErrorBoundary } from './ViewerErrorBoundary.tsx';

interface Props extends OpenFilesProps {
  source: FileSource;
  viewer: ViewerPluginConfig;
  report: (status: ViewerStatus) => void;
}

/** Holds one viewer's plugin loaded for as long as it is shown. */
export function ViewerHost({ viewer, report, files, ...props }: Props): ReactNode {
  // A viewer that has closed may still have work under way, and must not be heard.
  const open = useRef(false);
  useLayoutEffect(() => {
    open.current = true;
    return () => void (open.current = false);
  }, []);
  const [callbacks] = useState(() => {
    const tell = (status: ViewerStatus): void => {
      if (open.current) report(status);
    };
    return {
      onProgress: (fraction?: number, step?: string) => tell({ state: 'loading', fraction, step }),
      onReady: () => tell({ state: 'ready' }),
      onError: (error: unknown) => tell({ state: 'error', error }),
    };
  });
  const [keys] = useState(() => files.map(({ key }) => key));
  const Viewer = useLoad((signal) => {
    const loading = pluginRegistry.loadPlugin(viewer.id);
    onAbort(signal, () => pluginRegistry.unloadPlugin(viewer.id).catch(reportError));
    return loading;
  }, callbacks.onError);

  if (!Viewer) return null;
  return (
    <ViewerErrorBoundary onError={callbacks.onError}>
      {/* oxlint-disable-next-line react/static-components -- loaded once, and kept in state */}
      <Viewer
        assetId={props.assetId}
        databaseId={props.databaseId}
        assetKey={keys[0] ?? ''}
        multiFileKeys={keys.length > 1 ? keys : undefined}
        versionId={files[0]?.versionId}
        assetVersionId={props.assetVersionId}
        viewerMode={props.viewerMode}
        onViewerModeChange={props.onViewerModeChange}
        onDeletePreview={props.onDeletePreview}
        isPreviewFile={props.isPreviewFile}
        viewerConfig={viewer.customParameters}
        source={props.source}
        {...callbacks}
      />
    </ViewerErrorBoundary>
  );
}
