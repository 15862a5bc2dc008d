import { Menu, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { useScope } from '../scope.ts';
import { actionsFor } from './file-actions.ts';
import { type FileNode, type FileTree, nameOf } from './tree.ts';
import { UploadItems } from './UploadItems.tsx';

export function FileMenuItems({ tree, nodes }: { tree: FileTree; nodes: FileNode[] }): ReactNode {
  const scope = useScope();
  if (nodes.length === 0) return null;
  const folder = nodes.length === 1 && nodes[0]!.children ? nodes[0]!.path : undefined;
  return (
    <>
      <Menu.Label>
        <Text inherit truncate maw="14rem">
          {nameOf(nodes)}
        </Text>
      </Menu.Label>
      {folder && scope.may.upload && !scope.assetVersionId && <UploadItems folder={folder} />}
      {actionsFor(scope, tree, nodes).map((group, index) => (
        <Fragment key={index}>
          {index > 0 && <Menu.Divider />}
          {group.map(({ label, Icon, run, shortcut, danger }) => (
            <Menu.Item
              key={label}
              leftSection={<Icon />}
              rightSection={
                <Text span size="xs" c="dimmed" aria-hidden>
                  {shortcut?.slice(0, 3)}
                </Text>
              }
              aria-keyshortcuts={shortcut}
              color={danger ? 'red' : undefined}
              onClick={run}
            >
              {label}
            </Menu.Item>
          ))}
        </Fragment>
      ))}
    </>
  );
}
