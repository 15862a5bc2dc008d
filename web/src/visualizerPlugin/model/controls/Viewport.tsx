import { type MouseEvent, type PointerEvent, type ReactNode, useCallback, useRef } from 'react';
import type { Picked } from '../scene/pick.ts';
import { onStageKey } from './keys.ts';
import type { Tools } from './useTools.ts';
import classes from './Workbench.module.css';

/** A pointer that moves further is turning the model. */
const TAP_PIXELS = 5;

export function Viewport({ tools }: { tools: Tools }): ReactNode {
  const { stage } = tools;
  const tap = useRef<{ x: number; y: number }>(undefined);
  const mount = useCallback((host: HTMLElement | null) => host?.append(stage.canvas), [stage]);

  function pickAt({ clientX, clientY }: MouseEvent): Picked | undefined {
    const { left, top } = stage.canvas.getBoundingClientRect();
    return stage.pick(clientX - left, clientY - top);
  }

  function press({ isPrimary, button, clientX: x, clientY: y }: PointerEvent): void {
    tap.current = isPrimary && button === 0 ? { x, y } : undefined;
  }

  function move({ clientX, clientY }: PointerEvent): void {
    const from = tap.current;
    if (from && Math.hypot(clientX - from.x, clientY - from.y) > TAP_PIXELS) {
      tap.current = undefined;
    }
  }

  function release(event: PointerEvent): void {
    if (tap.current) tools.point(pickAt(event), event.shiftKey || event.ctrlKey || event.metaKey);
    tap.current = undefined;
  }

  return (
    <div
      ref={mount}
      className={classes.viewport}
      role="application"
      aria-label="3D view"
      tabIndex={0}
      data-measuring={tools.measured && ''}
      onKeyDown={(event) => onStageKey(event, tools)}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onDoubleClick={() => tools.measured ?? stage.frame(tools.view.selected)}
    />
  );
}
