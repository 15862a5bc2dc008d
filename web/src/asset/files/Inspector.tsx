import { CloseButton, Group, Paper, Stack, Text } from '@mantine/core';
import type { FileEntry } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../api/session.ts';
import { MetadataEditor } from '../../metadata/MetadataEditor.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { baseName, formatSize } from '../../ui/format.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { Time } from '../../ui/Time.tsx';
import { PreviewSection } from '../PreviewSection.tsx';
import { useScope } from '../scope.ts';
import classes from './Files.module.css';
import { History } from './History.tsx';
import { useFileInfo } from './listing.ts';
import type { FileTree } from './tree.ts';

/** All that is known of the open file. */
export default function Inspector({ path, tree }: { path?: string; tree?: FileTree }): ReactNode {
  const { assetVersionId, show } = useScope();
  const info = useFileInfo(path);
  const recorded = tree?.get(path ?? '')?.entry;
  return (
    <Paper component="aside" aria-label="File details" withBorder className={classes.inspector}>
      <Group gap={4} wrap="nowrap" pl="md" className={classes.paneHeader}>
        <Text size="sm" fw={500} truncate flex={1}>
          {path ? baseName(path) : 'File details'}
        </Text>
        <CloseButton
          aria-label="Close the file details"
          onClick={() => show({ inspect: null }, { replace: true })}
        />
      </Group>
      <Stack gap="lg" className={classes.inspectorBody} tabIndex={0}>
        {!path ? (
          <Text size="sm" c="dimmed">
            Open one file to see its details.
          </Text>
        ) : assetVersionId ? (
          recorded && <Description file={recorded} />
        ) : (
          <Loaded query={info}>
            {(file) => (
              <>
                <Description file={file} />
                <Preview file={file} />
                <History file={file} />
              </>
            )}
          </Loaded>
        )}
      </Stack>
    </Paper>
  );
}

function Description({ file }: { file: FileEntry }): ReactNode {
  const { asset, may, assetVersionId } = useScope();
  const owner = { databaseId: asset.databaseId, assetId: asset.assetId, filePath: file.key };
  const editor = { readOnly: !may.editFileMetadata || file.isArchived, assetVersionId };
  return (
    <>
      <Facts
        facts={[
          ['Path', file.key],
          [
            'Size',
            <span key="size" title={`${file.size.toLocaleString()} bytes`}>
              {formatSize(file.size)}
            </span>,
          ],
          ['Type', file.contentType],
          ['Primary type', file.primaryType || undefined],
          ['Modified', <Time key="modified" value={file.lastModified} />],
          [
            'SHA-256',
            <span key="hash" className={classes.hash}>
              {file.sha256}
            </span>,
          ],
        ]}
      />
      <MetadataEditor owner={{ ...owner, type: 'metadata' }} {...editor} />
      <MetadataEditor owner={{ ...owner, type: 'attribute' }} title="Attributes" {...editor} />
    </>
  );
}

function Preview({ file }: { file: FileEntry }): ReactNode {
  const { asset, may } = useScope();
  if (file.isArchived) return null;
  const store = (source: File, extension: string): Promise<unknown> =>
    api.uploadFiles(asset, [{ path: `${file.key}.previewFile.${extension}`, source }], {
      viaGateway: true,
    });
  return (
    <PreviewSection
      file={file.key}
      path={file.previewFile || undefined}
      read={() => api.files.download(asset, file.previewFile)}
      store={may.upload ? store : undefined}
    />
  );
}
