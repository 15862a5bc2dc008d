import { type Batch, type Bounds, byAxis, type Cloud, PointCloudError } from './cloud.js';
import { Random } from './random.js';

const SAMPLE_POINTS = 300_000;

export interface Range {
  min: number;
  max: number;
}

/** What one reading of every point tells. An attribute that is zero throughout is absent. */
export interface Survey {
  points: number;
  /** Records with no position, such as a scanner's shots into the sky. */
  skipped: number;
  bounds: Bounds;
  /** Shifting right by `shift` leaves eight bits. */
  color?: Bounds & { shift: number };
  intensity?: Range & { whole: boolean };
  /** How many points each of the 256 classes has. */
  classes?: number[];
  /** Drawn evenly from all points. */
  sample: { positions: Float64Array; colors?: Uint8Array };
  warnings: string[];
}

export async function surveyCloud(cloud: Cloud, samplePoints = SAMPLE_POINTS): Promise<Survey> {
  const tally = new Tally(samplePoints);
  for await (const batch of cloud.batches()) tally.add(batch);
  const { points, skipped, low, high } = tally;
  if (points === 0) {
    throw new PointCloudError(
      skipped ? `none of its ${skipped} points has a valid position` : 'it has no points',
    );
  }
  const boundsAt = (at: number): Bounds => ({
    min: byAxis((axis) => low[at + axis]!),
    max: byAxis((axis) => high[at + axis]!),
  });
  const bounds = boundsAt(POSITION);
  const brightest = Math.max(...boundsAt(COLOR).max);
  const color = brightest ? { ...boundsAt(COLOR), shift: brightest > 255 ? 8 : 0 } : undefined;
  const intensity = { min: low[INTENSITY]!, max: high[INTENSITY]!, whole: tally.wholeIntensities };
  const end = 3 * Math.min(points, samplePoints);
  return {
    points,
    skipped,
    bounds,
    color,
    intensity: intensity.min < 0 || intensity.max > 0 ? intensity : undefined,
    classes: tally.classes[0] === points ? undefined : [...tally.classes],
    sample: {
      positions: tally.positions.subarray(0, end),
      colors:
        color && new Uint8Array(tally.colors.subarray(0, end).map((each) => each >> color.shift)),
    },
    warnings: warningsOf(cloud, bounds),
  };
}

function warningsOf({ statedBounds: stated, units }: Cloud, { min, max }: Bounds): string[] {
  const warnings: string[] = [];
  const strays = stated?.min.some((low, axis) => {
    const high = stated.max[axis]!;
    const slack = 1 + (high - low) / 100;
    return min[axis]! < low - slack || max[axis]! > high + slack;
  });
  if (strays) warnings.push('points lie outside the bounds in its header, so it may be damaged');
  if (units === 'deg') warnings.push('its coordinates are degrees, so it is drawn out of shape');
  return warnings;
}

const [POSITION, COLOR, INTENSITY] = [0, 3, 6];

class Tally {
  points = 0;
  skipped = 0;
  wholeIntensities = true;
  readonly low = new Float64Array(7).fill(Infinity);
  readonly high = new Float64Array(7).fill(-Infinity);
  readonly classes = new Float64Array(256);
  readonly positions: Float64Array;
  readonly colors: Uint16Array;
  readonly #random = new Random();

  constructor(private readonly samplePoints: number) {
    this.positions = new Float64Array(3 * samplePoints);
    this.colors = new Uint16Array(3 * samplePoints);
  }

  add({ count, positions, colors, intensities, classes }: Batch): void {
    for (let point = 0, at = 0; point < count; point++, at += 3) {
      if (!hasPosition(positions, at)) {
        this.skipped++;
        continue;
      }
      // Reservoir sampling: a later point takes a place ever less often.
      const place =
        this.points < this.samplePoints ? this.points : this.#random.below(this.points + 1);
      for (let part = 0; part < 3; part++) {
        this.#widen(POSITION + part, positions[at + part]!);
        this.#widen(COLOR + part, colors[at + part]!);
        if (place >= this.samplePoints) continue;
        this.positions[3 * place + part] = positions[at + part]!;
        this.colors[3 * place + part] = colors[at + part]!;
      }
      const intensity = intensities[point]!;
      if (Number.isFinite(intensity)) this.#widen(INTENSITY, intensity);
      if (intensity !== (intensity & 0xffff)) this.wholeIntensities = false;
      this.classes[classes[point]!]!++;
      this.points++;
    }
  }

  #widen(index: number, value: number): void {
    if (value < this.low[index]!) this.low[index] = value;
    if (value > this.high[index]!) this.high[index] = value;
  }
}

/** Some programs mark a missing point with the largest float instead of NaN. */
export function hasPosition(positions: Float64Array, at: number): boolean {
  return (
    Math.abs(positions[at]!) + Math.abs(positions[at + 1]!) + Math.abs(positions[at + 2]!) < 1e38
  );
}
