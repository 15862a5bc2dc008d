import type { KeyboardEvent } from 'react';
import { type CameraRig, type Viewpoint, VIEWPOINTS } from '../scene/CameraRig.ts';
import type { Tools } from './useTools.ts';

const TURN = Math.PI / 12;
const PAN_PIXELS = 40;
const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const VIEWPOINT_NAMES = Object.keys(VIEWPOINTS) as Viewpoint[];

export const CAMERA_SHORTCUTS = [
  ['Turn', 'Drag, one finger or the arrows'],
  ['Move', 'Right-drag, two fingers or Shift and the arrows'],
  ['Zoom', 'Wheel, pinch, + and −'],
];

/** What the help lists. */
export const SHORTCUTS = [
  ...CAMERA_SHORTCUTS,
  ['Select', 'Click, or Enter for the middle; Shift adds'],
  ['Fit', 'Double-click or F'],
  ['Views', '0 to 6'],
  ['Hide, isolate, show all', 'H, I, A'],
  ['Measure, section, explode', 'M, S, E'],
  ['Play or pause', 'Space'],
  ['Stop measuring, select nothing', 'Esc'],
];

/** The keys that work in the part tree too. */
export function onToolKey(event: KeyboardEvent, tools: Tools): void {
  const { stage, view } = tools;
  const actions: Record<string, (() => void) | undefined> = {
    f: () => stage.frame(view.selected),
    h: tools.hide,
    i: tools.isolate,
    a: tools.showAll,
    m: tools.toggleMeasure,
    s: tools.toggleSection,
    e: tools.toggleExplosion,
  };
  if (tools.measured) actions.escape = tools.toggleMeasure;
  else if (view.selected.length > 0) actions.escape = () => tools.select(undefined);
  VIEWPOINT_NAMES.forEach((name, digit) => (actions[digit] = () => stage.frame([], name)));
  perform(event, actions[event.key.toLowerCase()]);
}

export function onStageKey(event: KeyboardEvent, tools: Tools): void {
  const { stage, view } = tools;
  const { rig, canvas } = stage;
  const actions: Record<string, () => void> = {
    ...cameraActions(rig, event),
    ' ': () => tools.change({ playing: !view.playing && stage.player.takes.length > 0 }),
    Enter: () =>
      tools.point(stage.pick(canvas.clientWidth / 2, canvas.clientHeight / 2), event.shiftKey),
  };
  if (actions[event.key]) perform(event, actions[event.key]);
  else onToolKey(event, tools);
}

export type Steering = Pick<CameraRig, 'orbit' | 'pan' | 'dolly'>;

export function cameraActions(rig: Steering, event: KeyboardEvent): Record<string, () => void> {
  const actions: Record<string, () => void> = {
    '+': () => rig.dolly(0.8),
    '=': () => rig.dolly(0.8),
    '-': () => rig.dolly(1.25),
  };
  for (const [key, [x, y]] of Object.entries(ARROWS)) {
    actions[key] = () =>
      event.shiftKey ? rig.pan(x * PAN_PIXELS, y * PAN_PIXELS) : rig.orbit(x * TURN, y * TURN);
  }
  return actions;
}

export function perform(event: KeyboardEvent, action?: () => void): void {
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}
