import { Menu } from '@mantine/core';
import { FileUp, FolderUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { chooseFiles } from '../../upload/pick.ts';
import { startUpload } from '../../upload/transfers.ts';
import { useScope } from '../scope.ts';

export function UploadItems({ folder }: { folder: string }): ReactNode {
  const { asset } = useScope();
  async function upload(wholeFolder: boolean): Promise<void> {
    startUpload(asset, await chooseFiles({ folder: wholeFolder }), folder);
  }
  return (
    <>
      <Menu.Item leftSection={<FileUp />} onClick={() => void upload(false)}>
        Upload files
      </Menu.Item>
      <Menu.Item leftSection={<FolderUp />} onClick={() => void upload(true)}>
        Upload a folder
      </Menu.Item>
    </>
  );
}
