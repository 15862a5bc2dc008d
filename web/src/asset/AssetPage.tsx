import { type ReactNode, useState } from 'react';
import { useParams, useSearchParams } from 'react-router';
import { Page } from '../ui/Page.tsx';
import { DynamicViewer, type ViewerMode } from '../visualizerPlugin/index.ts';

export default function AssetPage(): ReactNode {
  const { databaseId = '', assetId = '' } = useParams();
  const [query, setQuery] = useSearchParams();
  const [mode, setMode] = useState<ViewerMode>('normal');
  const paths = query.getAll('file');
  return (
    <Page title="Asset" fill>
      {paths.length > 0 && (
        <DynamicViewer
          databaseId={databaseId}
          assetId={assetId}
          files={paths.map((key) => ({ key }))}
          viewerId={query.get('viewer') ?? undefined}
          onViewerChange={(viewer) => setQuery({ file: paths, viewer }, { replace: true })}
          viewerMode={mode}
          onViewerModeChange={setMode}
        />
      )}
    </Page>
  );
}
