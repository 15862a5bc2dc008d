import { useQuery } from '@tanstack/react-query';
import { CircleDashed, Layers } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { assetPreviewUrl, fileUrl } from '../api/streams.ts';
import { type FileKind, fileKindOf } from '../ui/file-kinds.ts';
import { type Item, typeLabel } from './items.ts';
import classes from './Thumbnail.module.css';

const ASSET_KINDS: Record<string, FileKind> = {
  folder: { Icon: Layers, color: 'cyan' },
  none: { Icon: CircleDashed, color: 'gray' },
};

/** The item's preview, or else a picture of its type. `small` is for a row. */
export function Thumbnail({ item, small }: { item: Item; small?: boolean }): ReactNode {
  const { databaseId, assetId, type, preview, file, archived, modifiedAt } = item;
  const [failedAt, setFailedAt] = useState<string>();
  const shown = preview !== undefined && !archived && failedAt !== modifiedAt;
  const { data: url } = useQuery({
    queryKey: ['thumbnail', databaseId, assetId, file && preview],
    queryFn: () => (file ? fileUrl(item, preview!) : assetPreviewUrl(item)),
    enabled: shown,
  });
  const { Icon, color } = ASSET_KINDS[type] ?? fileKindOf(type);
  return (
    <div
      className={classes.thumbnail}
      data-small={small}
      style={{ '--tint': `var(--mantine-color-${shown ? 'gray' : color}-5)` } as object}
      aria-hidden
    >
      {shown ? (
        url && (
          <img
            src={url}
            alt=""
            loading="lazy"
            draggable={false}
            onError={() => setFailedAt(modifiedAt)}
          />
        )
      ) : (
        <>
          <Icon />
          {!small && <span>{typeLabel(type)}</span>}
        </>
      )}
    </div>
  );
}
