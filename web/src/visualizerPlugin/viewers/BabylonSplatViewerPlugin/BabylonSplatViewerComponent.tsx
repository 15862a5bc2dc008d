import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { SplatViewer } from '../../splats/SplatViewer.tsx';
import { openInBabylon } from './open.ts';

export default function BabylonSplatViewerComponent(props: ViewerPluginProps): ReactNode {
  return <SplatViewer {...props} open={openInBabylon} />;
}
