import type { ReactNode } from 'react';
import { onStageKey } from './keys.ts';
import { Surface } from './Surface.tsx';
import type { Tools } from './useTools.ts';

export function Viewport({ tools }: { tools: Tools }): ReactNode {
  const { stage } = tools;
  return (
    <Surface
      canvas={stage.canvas}
      measuring={Boolean(tools.measured)}
      onKeyDown={(event) => onStageKey(event, tools)}
      onTap={(x, y, also) => tools.point(stage.pick(x, y), also)}
      onDoubleTap={() => stage.frame(tools.view.selected)}
    />
  );
}
