import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { ModelViewer } from '../../model/ModelViewer.tsx';
import type { ModelReader, ModelReaders } from '../../model/types.ts';
import { readUsd } from './read.ts';

const usd = async (): Promise<ModelReader> => readUsd;

const READERS: ModelReaders = { '.usd': usd, '.usda': usd, '.usdc': usd, '.usdz': usd };

export default function UsdViewerComponent(props: ViewerPluginProps): ReactNode {
  return <ModelViewer {...props} readers={READERS} />;
}
