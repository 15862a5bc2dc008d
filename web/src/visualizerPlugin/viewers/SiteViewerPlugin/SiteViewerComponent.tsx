import type { ReactNode } from 'react';
import type { WebGLRenderer } from 'three';
import { baseName } from '../../../ui/format.ts';
import { extensionOf } from '../../core/paths.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { Cloud } from '../../site/clouds/Cloud.ts';
import { openCloud } from '../../site/clouds/openCloud.ts';
import { type OpenLayers, SiteViewer } from '../../site/SiteViewer.tsx';
import { placeTilesets } from '../../site/tiles/placeTilesets.ts';
import { Tileset } from '../../site/tiles/Tileset.ts';
import type { OpenContext } from '../../site/types.ts';

export default function SiteViewerComponent(props: ViewerPluginProps): ReactNode {
  return <SiteViewer {...props} open={openLayers} listsLayers />;
}

/** A file that fails is named in a warning, as long as another can be shown. */
async function openLayers(
  paths: string[],
  context: OpenContext,
  renderer: WebGLRenderer,
): Promise<OpenLayers> {
  const warnings: string[] = [];
  const layers = await Promise.all(
    paths.map(async (path) => {
      try {
        const isTileset = extensionOf(path) === '.json';
        return await (isTileset ? Tileset.open(path, context, renderer) : openCloud(path, context));
      } catch (error) {
        if (paths.length === 1) throw error;
        warnings.push(`${baseName(path)} is left out. ${(error as Error).message}`);
        return undefined;
      }
    }),
  );
  if (warnings.length === paths.length) throw new Error(warnings.join(' '));
  const clouds = layers.filter((layer) => layer instanceof Cloud);
  const tilesets = layers.filter((layer) => layer instanceof Tileset);
  const octrees = clouds.map(({ octree }) => octree);
  await placeTilesets(tilesets, octrees);
  return { clouds, tilesets, warnings };
}
