import { memo, type ReactNode } from 'react';
import { formatSize } from '../../ui/format.ts';
import { FileIcon } from './FileIcon.tsx';
import classes from './Files.module.css';
import type { FileNode } from './tree.ts';

export const FileLabel = memo(function FileLabel({ node }: { node: FileNode }): ReactNode {
  const mark = node.hasActive ? node.entry?.primaryType : 'archived';
  return (
    <>
      <FileIcon node={node} />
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
