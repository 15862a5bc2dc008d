import { ActionIcon, Button, Menu } from '@mantine/core';
import { Archive, ChevronDown, Combine, Ellipsis, Pencil, Share2, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useMayStartJobs } from '../jobs/queries.ts';
import {
  openArchiveDialog,
  openCombineDialog,
  openDeleteDialog,
  openEditDialog,
} from './dialogs.ts';
import { UploadItems } from './files/UploadItems.tsx';
import { useScope } from './scope.ts';
import { openShareDialog } from './ShareDialog.tsx';

export function AssetActions(): ReactNode {
  const scope = useScope();
  const { asset, may, paths, suggestion, tab } = scope;
  const navigate = useNavigate();
  const mayCombine = useMayStartJobs(asset.databaseId);
  const sharedPath = tab === 'files' && paths.length <= 1 ? (paths[0] ?? suggestion) : undefined;
  return (
    <>
      <Button
        variant="default"
        leftSection={<Share2 />}
        onClick={() => openShareDialog(scope, sharedPath)}
      >
        Share
      </Button>
      {may.upload && (
        <Menu>
          <Menu.Target>
            <Button rightSection={<ChevronDown />}>Upload</Button>
          </Menu.Target>
          <Menu.Dropdown>
            <UploadItems folder="/" />
          </Menu.Dropdown>
        </Menu>
      )}
      {(may.edit || may.archive || may.delete || mayCombine) && (
        <Menu>
          <Menu.Target>
            <ActionIcon variant="default" size="input-sm" aria-label="Actions for the asset">
              <Ellipsis />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            {may.edit && (
              <Menu.Item leftSection={<Pencil />} onClick={() => openEditDialog(asset)}>
                Edit
              </Menu.Item>
            )}
            {mayCombine && (
              <Menu.Item leftSection={<Combine />} onClick={() => openCombineDialog(asset)}>
                Combine into one model
              </Menu.Item>
            )}
            {may.archive && (
              <Menu.Item leftSection={<Archive />} onClick={() => openArchiveDialog(asset)}>
                Archive
              </Menu.Item>
            )}
            {may.delete && (
              <Menu.Item
                color="red"
                leftSection={<Trash2 />}
                onClick={() => openDeleteDialog(asset, navigate)}
              >
                Delete
              </Menu.Item>
            )}
          </Menu.Dropdown>
        </Menu>
      )}
    </>
  );
}
