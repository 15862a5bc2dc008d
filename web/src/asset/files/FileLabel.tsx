import { Folder } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { fileKindOf } from '../../ui/file-kinds.ts';
import { formatSize } from '../../ui/format.ts';
import classes from './Files.module.css';
import type { FileNode } from './tree.ts';

export const FileLabel = memo(function FileLabel({ node }: { node: FileNode }): ReactNode {
  const { Icon } = node.children ? { Icon: Folder } : fileKindOf(node.path);
  const mark = node.hasActive ? node.entry?.primaryType : 'archived';
  return (
    <>
      <Icon className={classes.icon} />
      <span className={classes.name} title={node.name} data-archived={!node.hasActive || undefined}>
        {node.name}
      </span>
      {mark && <span className={classes.mark}>{mark}</span>}
      <span className={classes.amount} aria-hidden>
        {node.children ? node.fileCount.toLocaleString() : formatSize(node.size)}
      </span>
    </>
  );
});
