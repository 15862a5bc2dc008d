import { refuse } from '../errors.js';
import { add, cross, dot, normalize, scale, subtract } from '../mesh/vector.js';
import type { Vector } from '../model.js';
import type { Exchange } from './exchange.js';
import { asList, asToken, type Value } from './records.js';

const PREFIXES = new Map([
  ['$', 1],
  ['.KILO.', 1e3],
  ['.DECI.', 0.1],
  ['.CENTI.', 0.01],
  ['.MILLI.', 1e-3],
  ['.MICRO.', 1e-6],
  ['.NANO.', 1e-9],
]);

/** Open CASCADE takes the same for a file that names no unit. */
const MILLIMETRE = 1e-3;

export interface Frame {
  axes: [Vector, Vector, Vector];
  /** In metres. */
  origin: Vector;
}

/** An `AXIS2_PLACEMENT_3D`, which is measured in the unit of its representation's context. */
export function readFrame(
  file: Exchange,
  id: Value | undefined,
  context: Value | undefined,
): Frame | undefined {
  const parameters = file.records(id).get('AXIS2_PLACEMENT_3D');
  if (parameters?.length !== 4) return undefined;
  const [location, axis, direction] = parameters.slice(1).map((item) => {
    const numbers = asList(file.parameters(item)[1]).map(Number);
    if (item === '$') return undefined;
    if (numbers.length === 3 && numbers.every((value) => Math.abs(value) < 1e20))
      return numbers as Vector;
    return refuse(`the placement ${asToken(id)} needs three numbers from ${asToken(item)}`);
  });
  const z = (axis && normalize(axis)) ?? [0, 0, 1];
  const across = (hint: Vector): Vector | undefined => {
    const rest = subtract(hint, scale(z, dot(hint, z)));
    return dot(rest, rest) > 1e-12 ? normalize(rest) : undefined;
  };
  const x =
    across((direction && normalize(direction)) ?? z) ?? across([1, 0, 0]) ?? across([0, 1, 0])!;
  return {
    axes: [x, cross(z, x), z],
    origin: scale(location ?? [0, 0, 0], lengthUnit(file, context)),
  };
}

/** The matrix that lays one frame onto another. */
export function alignment(from: Frame, to: Frame): number[] {
  const turn = (vector: Vector): Vector =>
    to.axes.map((axis, at) => scale(axis, dot(from.axes[at]!, vector))).reduce(add);
  const translation = subtract(to.origin, turn(from.origin));
  return [...turn([1, 0, 0]), 0, ...turn([0, 1, 0]), 0, ...turn([0, 0, 1]), 0, ...translation, 1];
}

function lengthUnit(file: Exchange, context: Value | undefined): number {
  const units = asList(file.records(context).get('GLOBAL_UNIT_ASSIGNED_CONTEXT')?.[0]);
  const unit = units.find((id) => file.records(id).has('LENGTH_UNIT'));
  if (!unit) return MILLIMETRE;
  const metres = inMetres(file, unit, 8);
  return metres > 0 && metres < 1e9
    ? metres
    : refuse(`the length unit ${asToken(unit)} cannot be read`);
}

/** A unit such as the foot may be defined by another, but not without end. */
function inMetres(file: Exchange, unit: Value | undefined, steps: number): number {
  const records = file.records(unit);
  const si = records.get('SI_UNIT');
  if (si) return PREFIXES.get(asToken(si.at(-2))) ?? NaN;
  const measure = file.records(records.get('CONVERSION_BASED_UNIT')?.[1]);
  const [value, base] = measure.values().find((parameters) => parameters.length === 2) ?? [];
  return steps > 0 ? Number(value) * inMetres(file, base, steps - 1) : NaN;
}
