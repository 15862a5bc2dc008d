import { Menu } from '@mantine/core';
import type { LinkedAsset } from '@vams/sdk';
import { Braces, Pencil, Unlink } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { RowMenu } from '../../ui/RowMenu.tsx';
import { useScope } from '../scope.ts';
import { confirmUnlink, openEditLinkDialog, openLinkMetadataDialog } from './link-dialogs.tsx';

/** For the links with one asset, of which there may be several with different aliases. */
export function LinkMenu({ links }: { links: LinkedAsset[] }): ReactNode {
  const { may } = useScope();
  if (links.length === 0) return null;
  return (
    <RowMenu of={`the link with ${links[0]!.assetName}`}>
      <div style={{ maxHeight: '60vh', overflowY: 'auto' }}>
        {links.map((link) => (
          <Fragment key={link.assetLinkId}>
            {links.length > 1 && <Menu.Label>{link.assetLinkAliasId ?? 'No alias'}</Menu.Label>}
            <Menu.Item
              leftSection={<Braces />}
              onClick={() => openLinkMetadataDialog(link, !may.editLink)}
            >
              Link metadata
            </Menu.Item>
            {may.editLink && (
              <Menu.Item leftSection={<Pencil />} onClick={() => openEditLinkDialog(link)}>
                Edit the link
              </Menu.Item>
            )}
            {may.unlink && (
              <Menu.Item color="red" leftSection={<Unlink />} onClick={() => confirmUnlink(link)}>
                Remove the link
              </Menu.Item>
            )}
          </Fragment>
        ))}
      </div>
    </RowMenu>
  );
}
