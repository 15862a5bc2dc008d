import { Box3, Vector3 } from 'three';
import type { Splats } from './types.ts';

const SAMPLES = 20_000;
/** The share at each end of an axis that has no say in where the subject is. */
const TAIL = 0.1;

/**
 * A capture has sky and stray splats far from its subject. The `subject` reaches half as far again
 * as the bulk of the splats does on each side, at most. The `whole` holds them all.
 */
export function splatBounds({
  centers,
  stride,
  count,
}: Pick<Splats, 'centers' | 'stride' | 'count'>): { subject: Box3; whole: Box3 } {
  const whole = new Box3();
  const sample: Vector3[] = [];
  const step = Math.ceil(count / SAMPLES);
  const point = new Vector3();
  for (let index = 0, kept = 0; index < count; index++) {
    if (!Number.isFinite(point.fromArray(centers, index * stride).lengthSq())) continue;
    whole.expandByPoint(point);
    if (kept++ % step === 0) sample.push(point.clone());
  }
  if (sample.length === 0) throw new Error('it holds no splats');

  const bulk = new Box3();
  const tail = Math.floor(sample.length * TAIL);
  for (const axis of ['x', 'y', 'z'] as const) {
    const values = Float32Array.from(sample, (each) => each[axis]).sort();
    bulk.min[axis] = values[tail]!;
    bulk.max[axis] = values.at(-1 - tail)!;
  }
  const size = bulk.getSize(new Vector3());
  bulk.expandByVector(size.clone().divideScalar(2));
  const subject = new Box3().setFromPoints(sample.filter((each) => bulk.containsPoint(each)));
  // A splat reaches beyond its centre, and the fewer there are, the further.
  subject.expandByScalar((size.length() || 1) / Math.sqrt(count) / 4);
  return { subject, whole: whole.union(subject) };
}
