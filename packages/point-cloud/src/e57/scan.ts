import type { Source } from '../bytes.js';
import { type Batch, PointCloudError } from '../cloud.js';
import type { Field } from './field.js';
import { Records } from './records.js';
import type { Element } from './xml.js';

const SYSTEMS = {
  cartesian: ['X', 'Y', 'Z'],
  spherical: ['Range', 'Azimuth', 'Elevation'],
};

/** Fills its part of a batch from the values that the fields now hold. */
type Step = (batch: Batch) => void;

export function* readScan(source: Source, scan: Element, batch: Batch): Generator<Batch> {
  const points = scan.child('points');
  if (!points) return;
  const records = new Records(source, points);
  const steps = [
    positionStep(records),
    poseStep(scan.child('pose')),
    ...['colorRed', 'colorGreen', 'colorBlue'].map((name, channel) =>
      colorStep(records.field(name), channel, statedLimits(scan.child('colorLimits'), name)),
    ),
    intensityStep(records, statedLimits(scan.child('intensityLimits'), 'intensity')),
  ];
  for (const count of records.read()) {
    batch.count = count;
    for (const step of steps) step?.(batch);
    yield batch;
  }
}

function positionStep(records: Records): Step {
  for (const [system, axes] of Object.entries(SYSTEMS)) {
    const [first, second, third] = axes.map((axis) => records.field(system + axis)?.values);
    if (!first || !second || !third) continue;
    const invalid = records.field(`${system}InvalidState`)?.values;
    const isSpherical = system === 'spherical';
    return ({ count, positions }) => {
      for (let point = 0; point < count; point++) {
        const [a, b, c] = [invalid?.[point] ? NaN : first[point]!, second[point]!, third[point]!];
        positions[3 * point] = isSpherical ? a * Math.cos(c) * Math.cos(b) : a;
        positions[3 * point + 1] = isSpherical ? a * Math.cos(c) * Math.sin(b) : b;
        positions[3 * point + 2] = isSpherical ? a * Math.sin(c) : c;
      }
    };
  }
  throw new PointCloudError('it has a scan with neither Cartesian nor spherical coordinates');
}

function poseStep(pose?: Element): Step | undefined {
  if (!pose) return undefined;
  const partsOf = (name: string, parts: string[]): number[] =>
    parts.map((part) => pose.child(name)?.number(part) ?? 0);
  const [dx = 0, dy = 0, dz = 0] = partsOf('translation', ['x', 'y', 'z']);
  const rotation = partsOf('rotation', ['w', 'x', 'y', 'z']);
  const norm = Math.hypot(...rotation) || 1;
  const [w = 0, i = 0, j = 0, k = 0] = rotation.map((part) => part / norm);
  return ({ count, positions }) => {
    for (let at = 0; at < 3 * count; at += 3) {
      const [x, y, z] = [positions[at]!, positions[at + 1]!, positions[at + 2]!];
      // With q the quaternion's vector and t = 2 q × v, the turned point is v + w t + q × t.
      const [tx, ty, tz] = [2 * (j * z - k * y), 2 * (k * x - i * z), 2 * (i * y - j * x)];
      positions[at] = x + w * tx + (j * tz - k * ty) + dx;
      positions[at + 1] = y + w * ty + (k * tx - i * tz) + dy;
      positions[at + 2] = z + w * tz + (i * ty - j * tx) + dz;
    }
  };
}

type Limits = Field['limits'];

function statedLimits(limits: Element | undefined, name: string): Limits {
  const [low, high] = [limits?.number(`${name}Minimum`), limits?.number(`${name}Maximum`)];
  return low !== undefined && high !== undefined && high > low ? [low, high] : undefined;
}

function colorStep(field: Field | undefined, channel: number, stated: Limits): Step | undefined {
  if (!field) return undefined;
  const [low, high] = stated ?? field.limits ?? [0, 1];
  const { values } = field;
  // A channel that is the same for all points may be declared with that value as both limits.
  const [start, factor] = high > low ? [low, 255 / (high - low)] : [0, 1];
  return ({ count, colors }) => {
    for (let point = 0; point < count; point++) {
      const value = (values[point]! - start) * factor + 0.5;
      colors[3 * point + channel] = Math.max(0, Math.min(255, value));
    }
  };
}

/** Scanners differ in their ranges, so each scan's limits become 0 and 1. */
function intensityStep(records: Records, stated: Limits): Step | undefined {
  const field = records.field('intensity');
  if (!field) return undefined;
  const invalid = records.field('isIntensityInvalid')?.values;
  const [low, high] = stated ?? field.limits ?? [0, 1];
  return ({ count, intensities }) => {
    for (let point = 0; point < count; point++) {
      intensities[point] = invalid?.[point] ? 0 : (field.values[point]! - low) / (high - low || 1);
    }
  };
}
