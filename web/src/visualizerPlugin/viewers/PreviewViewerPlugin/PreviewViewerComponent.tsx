import { Button } from '@mantine/core';
import { Download, File, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { api } from '../../../api/session.ts';
import { saveUrl } from '../../../api/streams.ts';
import { Empty } from '../../../ui/Empty.tsx';
import { baseName, formatSize } from '../../../ui/format.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { ToolButton } from '../../ui/ToolButton.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { ImageView } from '../ImageViewerPlugin/ImageView.tsx';

export default function PreviewViewerComponent(props: ViewerPluginProps): ReactNode {
  const { source, assetKey, onDeletePreview, onReady, onError } = props;
  const file = useLoad(
    async (signal) => ({ size: await source.size(assetKey, signal), path: await previewOf(props) }),
    onError,
  );
  useEffect(() => {
    if (file && !file.path) onReady();
  }, [file, onReady]);

  if (!file) return null;
  if (file.path) {
    const remove = onDeletePreview && (
      <ToolButton icon={Trash2} label="Delete the preview" onClick={() => onDeletePreview()} />
    );
    return <ImageView {...props} path={file.path} tools={remove} />;
  }
  const download = (
    <Button
      variant="default"
      leftSection={<Download />}
      onClick={() => saveUrl(source.url(assetKey), baseName(assetKey))}
    >
      Download ({formatSize(file.size)})
    </Button>
  );
  return (
    <ViewerLayout>
      <div style={{ alignContent: 'center' }}>
        <Empty icon={File} title="This file has no preview" actions={download}>
          Download it to open it in its own program.
        </Empty>
      </div>
    </ViewerLayout>
  );
}

async function previewOf(props: ViewerPluginProps): Promise<string | undefined> {
  const { databaseId, assetId, assetKey, source } = props;
  if (props.isPreviewFile) return assetKey;
  if (props.assetVersionId) {
    return (await source.list()).find((path) => path.startsWith(`${assetKey}.previewFile.`));
  }
  // Bytes that are no file of the asset, such as a job's output, have no entry.
  const entry = api.files.info({ databaseId, assetId }, assetKey, { includeVersions: false });
  return (await entry.catch(() => undefined))?.previewFile || undefined;
}
