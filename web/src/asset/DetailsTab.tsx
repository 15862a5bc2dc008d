import { Button, Paper, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { MetadataEditor } from '../metadata/MetadataEditor.tsx';
import { Facts } from '../ui/Facts.tsx';
import { TagList } from '../ui/TagList.tsx';
import { Time } from '../ui/Time.tsx';
import { openEditDialog } from './dialogs.ts';
import classes from './AssetPage.module.css';
import { PreviewSection } from './PreviewSection.tsx';
import { useScope } from './scope.ts';
import { Section } from './Section.tsx';
import { VersionNotice } from './versions/VersionNotice.tsx';

export default function DetailsTab(): ReactNode {
  const { asset, may, assetVersionId } = useScope();
  const { databaseId, assetId } = asset;
  const edit = may.edit && (
    <Button
      variant="default"
      size="compact-sm"
      aria-label="Edit the asset"
      onClick={() => openEditDialog(asset)}
    >
      Edit
    </Button>
  );
  const storePreview = (source: File, extension: string): Promise<unknown> =>
    api.uploadFiles(asset, [{ path: `/preview.${extension}`, source }], {
      uploadType: 'assetPreview',
      viaGateway: true,
    });
  return (
    <>
      <VersionNotice of="metadata" />
      <div className={classes.columns}>
        <Paper withBorder p="md">
          <MetadataEditor
            key={assetVersionId}
            owner={{ databaseId, assetId }}
            readOnly={!may.editMetadata}
            assetVersionId={assetVersionId}
          />
        </Paper>
        <Stack>
          <Paper withBorder p="md">
            <Section title="About" actions={edit}>
              <Facts
                facts={[
                  ['Description', asset.description],
                  [
                    'Tags',
                    asset.tags.length > 0 ? <TagList tags={asset.tags} most={100} /> : 'None',
                  ],
                  ['Type', asset.assetType],
                  ['Distributable', asset.isDistributable ? 'Yes' : 'No'],
                  ['Version', asset.currentVersion.Version],
                  ['Created', <Time key="created" value={asset.dateCreated} />],
                  ['Created by', asset.createdBy],
                  ['Modified', <Time key="modified" value={asset.dateModified} />],
                  ['ID', assetId],
                ]}
              />
            </Section>
          </Paper>
          <Paper withBorder p="md">
            <PreviewSection
              path={asset.previewLocation?.Key}
              read={() => api.files.downloadPreview(asset)}
              store={may.upload ? storePreview : undefined}
              remove={may.deletePreview ? () => api.files.deleteAssetPreview(asset) : undefined}
            />
          </Paper>
        </Stack>
      </div>
    </>
  );
}
