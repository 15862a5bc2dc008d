import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useCallback,
  useRef,
} from 'react';
import classes from './Workbench.module.css';

/** A pointer that moves further is turning the view. */
const TAP_PIXELS = 5;

interface Props {
  canvas: HTMLCanvasElement;
  measuring: boolean;
  onKeyDown: (event: KeyboardEvent) => void;
  /** At a place on the canvas, in pixels. `also` is for Shift and its like. */
  onTap: (x: number, y: number, also: boolean) => void;
  /** Not while measuring. */
  onDoubleTap: (x: number, y: number) => void;
}

/** Holds the canvas of a 3D view, and tells a tap from a drag. */
export function Surface({ canvas, measuring, onKeyDown, onTap, onDoubleTap }: Props): ReactNode {
  const tap = useRef<{ x: number; y: number }>(undefined);
  const mount = useCallback((host: HTMLElement | null) => host?.append(canvas), [canvas]);

  function placeOf({ clientX, clientY }: MouseEvent): [number, number] {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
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
    if (tap.current) onTap(...placeOf(event), event.shiftKey || event.ctrlKey || event.metaKey);
    tap.current = undefined;
  }

  return (
    <div
      ref={mount}
      className={classes.viewport}
      role="application"
      aria-label="3D view"
      tabIndex={0}
      data-measuring={measuring ? '' : undefined}
      onKeyDown={onKeyDown}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onDoubleClick={(event) => measuring || onDoubleTap(...placeOf(event))}
    />
  );
}
