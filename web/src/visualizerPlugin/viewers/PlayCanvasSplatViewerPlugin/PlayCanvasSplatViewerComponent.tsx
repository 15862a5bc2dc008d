import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { SplatViewer } from '../../splats/SplatViewer.tsx';
import { openInPlayCanvas } from './open.ts';

export default function PlayCanvasSplatViewerComponent(props: ViewerPluginProps): ReactNode {
  return <SplatViewer {...props} open={openInPlayCanvas} />;
}
