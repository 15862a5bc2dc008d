import type { ReactNode } from 'react';
import type { WebGLRenderer } from 'three';
import type { ViewerPluginProps } from '../core/types.ts';
import { onAbort, useLoad } from '../core/useLoad.ts';
import { Painter } from '../model/scene/Painter.ts';
import type { Cloud } from './clouds/Cloud.ts';
import { SiteBench } from './controls/SiteBench.tsx';
import { Site } from './scene/Site.ts';
import type { Tileset } from './tiles/Tileset.ts';
import type { OpenContext } from './types.ts';

export interface OpenLayers {
  clouds: Cloud[];
  tilesets?: Tileset[];
  warnings?: string[];
}

interface Props extends ViewerPluginProps {
  open: (paths: string[], context: OpenContext, renderer: WebGLRenderer) => Promise<OpenLayers>;
  listsLayers?: boolean;
}

/** The scene and the tools that the point cloud viewer and the site view share. */
export function SiteViewer({ open, listsLayers, ...props }: Props): ReactNode {
  const { assetKey, multiFileKeys = [assetKey] } = props;
  const opened = useLoad(async (signal) => {
    const painter = new Painter();
    onAbort(signal, () => painter.dispose());
    const layers = await open(multiFileKeys, { ...props, signal }, painter.renderer);
    const site = new Site(painter, layers.clouds, layers.tilesets ?? []);
    onAbort(signal, () => site.dispose());
    const stop = site.onFrame(() => {
      stop();
      props.onReady();
    });
    return { site, warnings: layers.warnings ?? [] };
  }, props.onError);
  return opened && <SiteBench {...opened} listsLayers={listsLayers} />;
}
