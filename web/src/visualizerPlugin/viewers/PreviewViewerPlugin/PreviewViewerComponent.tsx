import { ImageOff } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Empty } from '../../../ui/Empty.tsx';
import type { ViewerPluginProps } from '../../core/types.ts';

export default function PreviewViewerComponent({ onReady }: ViewerPluginProps): ReactNode {
  useEffect(onReady, [onReady]);
  return <Empty icon={ImageOff} title="This file has no preview" />;
}
