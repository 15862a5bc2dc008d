import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { ModelViewer } from '../../model/ModelViewer.tsx';
import type { ModelReader, ModelReaders } from '../../model/types.ts';
import { readIfc } from './read.ts';

const READERS: ModelReaders = { '.ifc': async (): Promise<ModelReader> => readIfc };

export default function IfcViewerComponent(props: ViewerPluginProps): ReactNode {
  return <ModelViewer {...props} readers={READERS} />;
}
