import { Text } from '@mantine/core';
import { Shrink, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { ToolButton } from './ToolButton.tsx';

export const ZOOM_STEP = 1.25;

interface Props {
  scale: number;
  onZoom: (factor: number) => void;
  onFit: () => void;
}

export function ZoomTools({ scale, onZoom, onFit }: Props): ReactNode {
  return (
    <>
      <ToolButton icon={ZoomOut} label="Zoom out" onClick={() => onZoom(1 / ZOOM_STEP)} />
      <Text component="output" aria-label="Zoom" size="xs" ta="center" w={44}>
        {Math.round(scale * 100)}%
      </Text>
      <ToolButton icon={ZoomIn} label="Zoom in" onClick={() => onZoom(ZOOM_STEP)} />
      <ToolButton icon={Shrink} label="Fit" onClick={onFit} />
    </>
  );
}
