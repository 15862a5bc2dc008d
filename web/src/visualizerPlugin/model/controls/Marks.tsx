import type { ReactNode } from 'react';
import { type Camera, Vector2, Vector3 } from 'three';
import classes from './Workbench.module.css';

const AXES = ['X', 'Y', 'Z'];
const ARM_PIXELS = 20;

interface Props {
  camera: Camera;
  canvas: HTMLCanvasElement;
  /** Of a measurement, as far as they are picked. */
  ends: Vector3[];
  label?: string;
}

/** What is drawn flat over a 3D view, and follows the camera. */
export function Marks(props: Props): ReactNode {
  return (
    <svg className={classes.overlay} aria-hidden data-viewer-overlay>
      <Axes camera={props.camera} />
      <Measurement {...props} />
    </svg>
  );
}

function Axes({ camera }: { camera: Camera }): ReactNode {
  const toView = camera.quaternion.clone().invert();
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

function Measurement({ camera, canvas, ends, label }: Props): ReactNode {
  const places = ends.map((end) => project(end, camera, canvas));
  const [from, to] = places;
  return (
    <g className={classes.measurement}>
      {from && to && <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />}
      {places.map((end, at) => end && <circle key={at} cx={end.x} cy={end.y} r={4} />)}
      {from && to && (
        <text x={(from.x + to.x) / 2} y={(from.y + to.y) / 2 - 12}>
          {label}
        </text>
      )}
    </g>
  );
}

/** Where on the canvas a point is, unless it is behind the camera. */
function project(point: Vector3, camera: Camera, canvas: HTMLCanvasElement): Vector2 | undefined {
  const { x, y, z } = point.clone().project(camera);
  const { clientWidth: width, clientHeight: height } = canvas;
  return Math.abs(z) > 1 ? undefined : new Vector2(((1 + x) * width) / 2, ((1 - y) * height) / 2);
}
