import { useElementSize, useMergedRef } from '@mantine/hooks';
import { type ComponentProps, type PointerEvent, useCallback, useRef, useState } from 'react';
import { ZOOM_STEP } from '../../ui/ZoomTools.tsx';

export interface Size {
  width: number;
  height: number;
}

interface Point {
  x: number;
  y: number;
}

/** The point is the content's centre, seen from the stage's. */
interface View extends Point {
  scale: number;
}

interface PanZoom {
  view: View;
  zoom: (factor: number) => void;
  fit: () => void;
  stage: ComponentProps<'div'>;
}

const MARGIN = 32;
const MAX_SCALE = 64;
const CENTRE = { x: 0, y: 0 };
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: 60, y: 0 },
  ArrowRight: { x: -60, y: 0 },
  ArrowUp: { x: 0, y: 60 },
  ArrowDown: { x: 0, y: -60 },
};

/** Zoom and pan by wheel, drag, pinch and keys. Until then the content fits, up to `maxFit`. */
export function usePanZoom(content: Size, maxFit: number): PanZoom {
  const { ref: measured, width, height } = useElementSize();
  const room = Math.min((width - MARGIN) / content.width, (height - MARGIN) / content.height);
  const fitScale = Math.max(Math.min(room, maxFit), 1e-4);
  const [chosen, setChosen] = useState<View>();
  const pointers = useRef(new Map<number, Point>());

  const move = useCallback(
    (factor: number, around: Point, by = CENTRE) =>
      setChosen((last = { ...CENTRE, scale: fitScale }) => {
        const least = Math.min(fitScale / 2, 1);
        const scale = clamp(last.scale * factor, least, Math.max(MAX_SCALE, fitScale));
        const along = (axis: keyof Point): number =>
          around[axis] + ((last[axis] - around[axis]) * scale) / last.scale + by[axis];
        return { scale, x: along('x'), y: along('y') };
      }),
    [fitScale],
  );

  // React's own wheel listener is passive, and could not keep the page from scrolling.
  const wheeled = useCallback(
    (element: HTMLDivElement | null) => {
      const onWheel = (event: WheelEvent): void => {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 5 : 1);
        move(Math.exp(-clamp(pixels, -200, 200) / 500), pointOf(event, element!));
      };
      element?.addEventListener('wheel', onWheel, { passive: false });
      return () => element?.removeEventListener('wheel', onWheel);
    },
    [move],
  );

  const { scale, x, y } = chosen ?? { ...CENTRE, scale: fitScale };
  const slackX = Math.max((content.width * scale - width + MARGIN) / 2, 0);
  const slackY = Math.max((content.height * scale - height + MARGIN) / 2, 0);
  const view = { scale, x: clamp(x, -slackX, slackX), y: clamp(y, -slackY, slackY) };
  if (view.x !== x || view.y !== y) setChosen(view);

  const zoom = (factor: number): void => move(factor, CENTRE);
  const fit = (): void => setChosen(undefined);
  const release = ({ pointerId }: PointerEvent): void => void pointers.current.delete(pointerId);
  const stage: PanZoom['stage'] = {
    ref: useMergedRef(measured, wheeled),
    tabIndex: 0,
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, pointOf(event, event.currentTarget));
    },
    onPointerMove(event) {
      const from = pointers.current.get(event.pointerId);
      if (!from) return;
      const to = pointOf(event, event.currentTarget);
      pointers.current.set(event.pointerId, to);
      const other = [...pointers.current.values()].find((point) => point !== to);
      if (other) move(distance(to, other) / distance(from, other), other);
      else move(1, CENTRE, { x: to.x - from.x, y: to.y - from.y });
    },
    onPointerUp: release,
    onPointerCancel: release,
    onDoubleClick(event) {
      if (chosen && scale !== fitScale) fit();
      else move(Math.max(1 / scale, 2), pointOf(event, event.currentTarget));
    },
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === '+' || event.key === '=') zoom(ZOOM_STEP);
      else if (event.key === '-') zoom(1 / ZOOM_STEP);
      else if (event.key === '0') fit();
      else if (event.key in ARROWS) move(1, CENTRE, ARROWS[event.key]);
      else return;
      event.preventDefault();
    },
  };
  return { view, zoom, fit, stage };
}

function pointOf({ clientX, clientY }: { clientX: number; clientY: number }, on: Element): Point {
  const { x, y, width, height } = on.getBoundingClientRect();
  return { x: clientX - x - width / 2, y: clientY - y - height / 2 };
}

function distance(a: Point, b: Point): number {
  return Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1);
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
