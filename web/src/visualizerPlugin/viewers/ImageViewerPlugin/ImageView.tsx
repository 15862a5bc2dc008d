import { Button } from '@mantine/core';
import { RotateCw } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { baseName } from '../../../ui/format.ts';
import { extensionOf } from '../../core/paths.ts';
import { explainFailure } from '../../core/reading.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { ZoomTools } from '../../ui/ZoomTools.tsx';
import classes from './ImageView.module.css';
import { type Size, usePanZoom } from './usePanZoom.ts';

/** What browsers give a drawing that states no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };

interface Props extends Pick<ViewerPluginProps, 'source' | 'onReady' | 'onError'> {
  path: string;
  tools?: ReactNode;
}

/** An `img` runs no script of an SVG, and loads nothing that it names. */
export function ImageView({ path, source, tools, onReady, onError }: Props): ReactNode {
  const [natural, setNatural] = useState<Size>();
  const [turns, setTurns] = useState(0);
  const { width, height } = natural ?? DEFAULT_SIZE;
  const vector = extensionOf(path) === '.svg';
  const upright = turns % 2 === 0 ? { width, height } : { width: height, height: width };
  const { view, zoom, fit, stage } = usePanZoom(upright, vector ? Infinity : 1);
  useEffect(() => natural && onReady(), [natural, onReady]);

  const format = extensionOf(path).slice(1).toUpperCase();
  const unreadable = `The browser cannot read this as an image. It is damaged, too large, or no ${format} file.`;
  const toolbar = (
    <>
      <ZoomTools scale={view.scale} onZoom={zoom} onFit={fit} />
      <Button
        variant="subtle"
        color="gray"
        size="compact-xs"
        h={30}
        fw={500}
        onClick={() => zoom(1 / view.scale)}
      >
        Actual size
      </Button>
      <ToolDivider />
      <ToolButton icon={RotateCw} label="Rotate" onClick={() => setTurns((turns + 1) % 4)} />
      {tools}
    </>
  );
  return (
    <ViewerLayout toolbar={toolbar} status={natural && `${width} × ${height} px`}>
      <div
        {...stage}
        className={classes.stage}
        role="group"
        aria-label="Image. Plus and minus zoom, and the arrow keys move it."
      >
        <img
          className={classes.image}
          src={source.url(path)}
          alt={baseName(path)}
          draggable={false}
          data-coarse={(!vector && view.scale >= 4) || undefined}
          // By its size and not by a transform, so that a drawing stays sharp.
          style={
            natural && {
              width: width * view.scale,
              height: height * view.scale,
              translate: `calc(${view.x}px - 50%) calc(${view.y}px - 50%)`,
              rotate: `${turns * 90}deg`,
            }
          }
          onLoad={({ currentTarget: { naturalWidth, naturalHeight } }) =>
            setNatural(naturalWidth ? { width: naturalWidth, height: naturalHeight } : DEFAULT_SIZE)
          }
          onError={() => void explainFailure(source, path, unreadable).then(onError)}
        />
      </div>
    </ViewerLayout>
  );
}
