import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { ImageView } from './ImageView.tsx';

export default function ImageViewerComponent(props: ViewerPluginProps): ReactNode {
  return <ImageView {...props} path={props.assetKey} />;
}
