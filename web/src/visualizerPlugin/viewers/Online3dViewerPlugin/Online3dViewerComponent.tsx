import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { ModelViewer } from '../../model/ModelViewer.tsx';
import type { ModelReader, ModelReaders } from '../../model/types.ts';

const imported = async (): Promise<ModelReader> => (await import('./imported.ts')).readImported;

/** For AMF and VRML, Online 3D Viewer only wraps the loaders of three.js, so we ask those. */
const READERS: ModelReaders = {
  '.3dm': imported,
  '.bim': imported,
  '.off': imported,
  '.amf': async () => (await import('./amf.ts')).readAmf,
  '.wrl': async () => (await import('./vrml.ts')).readVrml,
};

export default function Online3dViewerComponent(props: ViewerPluginProps): ReactNode {
  return <ModelViewer {...props} readers={READERS} />;
}
