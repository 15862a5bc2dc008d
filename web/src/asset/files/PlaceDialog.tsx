import { Autocomplete, TextInput } from '@mantine/core';
import type { VamsClient } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { openDialog } from '../../ui/dialogs.tsx';
import { AssetPicker, type NamedAsset } from '../AssetPicker.tsx';
import { keyOf, type Scope } from '../scope.ts';
import { EachFileForm } from './EachFileForm.tsx';
import { follow } from './follow.ts';
import { type FileNode, type FileTree, holds, nameOf } from './tree.ts';

interface Props {
  action: 'Move' | 'Copy';
  scope: Scope;
  folders: string[];
  nodes: FileNode[];
  close: () => void;
}

/** Asks where files are to be moved or copied. */
export function openPlaceDialog(
  action: Props['action'],
  scope: Scope,
  tree: FileTree,
  nodes: FileNode[],
): void {
  const moving = nodes.filter(({ children }) => children);
  const folders = [...tree.keys()]
    .filter((path) => path.endsWith('/') && !moving.some((node) => holds(node, path)))
    .toSorted();
  openDialog(`${action} ${nameOf(nodes)}`, (close) => (
    <PlaceForm action={action} scope={scope} folders={folders} nodes={nodes} close={close} />
  ));
}

function PlaceForm({ action, scope, folders, nodes, close }: Props): ReactNode {
  const { asset } = scope;
  const [target, setTarget] = useState<NamedAsset>(asset);
  const [folder, setFolder] = useState('/');
  const [name, setName] = useState(nodes.length === 1 ? nodes[0]!.name : '');

  async function apply({ files }: VamsClient, node: FileNode): Promise<void> {
    const within = `/${folder.trim()}/`.replaceAll(/[/\\]+/g, '/');
    const destinationPath =
      `${within}${name.trim() || node.name}${node.children ? '/' : ''}`.normalize();
    const paths = { sourcePath: node.path, destinationPath };
    if (action === 'Copy') {
      await files.copy(asset, {
        ...paths,
        destinationDatabaseId: target.databaseId,
        destinationAssetId: target.assetId,
      });
    } else if (destinationPath !== node.path) {
      await files.move(asset, paths);
      follow(scope, node, destinationPath);
    }
  }

  const done = action === 'Copy' ? `Copied to ${target.assetName}` : undefined;
  return (
    <EachFileForm action={action} done={done} nodes={nodes} apply={apply} close={close}>
      {action === 'Copy' && asset.isDistributable && (
        <AssetPicker
          label="To the asset"
          value={target}
          onChange={(chosen) => setTarget(chosen ?? asset)}
        />
      )}
      <Autocomplete
        label="To the folder"
        description="A folder that does not exist yet is made."
        data={keyOf(target) === keyOf(asset) ? folders : []}
        limit={100}
        value={folder}
        onChange={setFolder}
      />
      {action === 'Copy' && nodes.length === 1 && (
        <TextInput
          label="Name of the copy"
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
      )}
    </EachFileForm>
  );
}
