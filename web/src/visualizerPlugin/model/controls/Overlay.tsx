import { type ReactNode, useSyncExternalStore } from 'react';
import { formatLengths } from './lengths.ts';
import { Marks } from './Marks.tsx';
import type { Tools } from './useTools.ts';

export function Overlay({ tools }: { tools: Tools }): ReactNode {
  const { stage, measured = [] } = tools;
  const [from, to] = measured;
  useSyncExternalStore(stage.onFrame, stage.countFrames);
  return (
    <Marks
      camera={stage.rig.camera}
      canvas={stage.canvas}
      ends={measured.map(({ part, point }) => stage.assembly.offsetOf(part).add(point))}
      label={from && to && formatLengths([from.point.distanceTo(to.point)], tools)}
    />
  );
}
