import { type ReactNode, useSyncExternalStore } from 'react';
import { Vector3 } from 'three';
import { formatLengths } from './lengths.ts';
import type { Tools } from './useTools.ts';
import classes from './Workbench.module.css';

const AXES = ['X', 'Y', 'Z'];
const ARM_PIXELS = 20;

/** What is drawn flat over the model, and follows the camera. */
export function Overlay({ tools }: { tools: Tools }): ReactNode {
  useSyncExternalStore(tools.stage.onFrame, tools.stage.countFrames);
  return (
    <svg className={classes.overlay} aria-hidden data-viewer-overlay>
      <Axes tools={tools} />
      <Measurement tools={tools} />
    </svg>
  );
}

function Axes({ tools }: { tools: Tools }): ReactNode {
  const toView = tools.stage.rig.camera.quaternion.clone().invert();
  const arms = AXES.map((name, at) => ({
    name,
    tip: new Vector3().setComponent(at, ARM_PIXELS).applyQuaternion(toView),
  }));
  return arms
    .sort((a, b) => a.tip.z - b.tip.z)
    .map(({ name, tip: { x, y } }) => (
      <g key={name} className={classes.axis} data-axis={name} transform="translate(40 42)">
        <line x2={x} y2={-y} />
        <text x={1.35 * x} y={-1.35 * y}>
          {name}
        </text>
      </g>
    ));
}

function Measurement({ tools }: { tools: Tools }): ReactNode {
  const { stage, measured = [] } = tools;
  const ends = measured.map(({ part, point }) =>
    stage.project(stage.assembly.offsetOf(part).add(point)),
  );
  const [from, to] = ends;
  return (
    <g className={classes.measurement}>
      {from && to && <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />}
      {ends.map((end, at) => end && <circle key={at} cx={end.x} cy={end.y} r={4} />)}
      {from && to && (
        <text x={(from.x + to.x) / 2} y={(from.y + to.y) / 2 - 12}>
          {formatLengths([measured[0]!.point.distanceTo(measured[1]!.point)], tools)}
        </text>
      )}
    </g>
  );
}
