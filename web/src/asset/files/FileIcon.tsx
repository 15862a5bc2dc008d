import { useQuery } from '@tanstack/react-query';
import { Folder } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fileUrl } from '../../api/streams.ts';
import { fileKindOf } from '../../ui/file-kinds.ts';
import { keyOf, useScope } from '../scope.ts';
import classes from './Files.module.css';
import type { FileNode } from './tree.ts';

/** The file's preview, or else a picture of its type. */
export function FileIcon({ node }: { node: FileNode }): ReactNode {
  const { Icon } = node.children ? { Icon: Folder } : fileKindOf(node.path);
  const icon = <Icon className={classes.icon} />;
  const { previewFile, versionId } = node.entry ?? {};
  if (!previewFile || !node.hasActive) return icon;
  return <Miniature key={versionId} path={previewFile} fallback={icon} />;
}

function Miniature({ path, fallback }: { path: string; fallback: ReactNode }): ReactNode {
  const { asset, assetVersionId } = useScope();
  const [failed, setFailed] = useState(false);
  // A preview shows the file as it is now, which is not how an asset version holds it.
  const shown = asset.isDistributable && assetVersionId === undefined && !failed;
  const { data: url } = useQuery({
    queryKey: ['miniature', keyOf(asset), path],
    queryFn: () => fileUrl(asset, path),
    enabled: shown,
  });
  if (!shown || !url) return fallback;
  return (
    <img
      src={url}
      alt=""
      loading="lazy"
      draggable={false}
      className={classes.miniature}
      onError={() => setFailed(true)}
    />
  );
}
