import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { ModelViewer } from '../../model/ModelViewer.tsx';
import type { ModelReader, ModelReaders } from '../../model/types.ts';

const gltf = async (): Promise<ModelReader> =>
  (await import('../../model/reading/gltf.ts')).readGltf;
const converted = async (): Promise<ModelReader> =>
  (await import('./convert/read.ts')).readConverted;

const READERS: ModelReaders = {
  '.gltf': gltf,
  '.glb': gltf,
  '.obj': converted,
  '.stl': converted,
  '.ply': converted,
  '.stp': converted,
  '.step': converted,
  '.igs': converted,
  '.iges': converted,
  '.brep': converted,
  '.fbx': async () => (await import('./formats/fbx.ts')).readFbx,
  '.dae': async () => (await import('./formats/collada.ts')).readCollada,
  '.3ds': async () => (await import('./formats/3ds.ts')).read3ds,
  '.3mf': async () => (await import('./formats/3mf.ts')).read3mf,
};

export default function ThreeJsViewerComponent(props: ViewerPluginProps): ReactNode {
  return <ModelViewer {...props} readers={READERS} />;
}
