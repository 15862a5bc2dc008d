import type { Context } from '../context.js';
import { IDENTITY, invert, isClose, multiply, type Matrix } from '../matrix.js';
import type { TransformReading } from '../model.js';
import type { Item } from '../parts/items.js';
import type { Occurrence } from './occurrence-tree.js';
import { pairUp, type Placed } from './same.js';

/**
 * Says how one file's transforms are meant. Of two uses of a sub-assembly at different places,
 * the children carry equal transforms if those are relative, and move along if they are absolute.
 */
export function chooseReading(
  occurrences: Occurrence[],
  { options, report }: Context,
): TransformReading {
  const parents = occurrences.filter(
    ({ item, children }) => item && children.some(({ transform }) => transform),
  );
  const shown: Record<TransformReading, Occurrence[]> = { absolute: [], relative: [] };
  for (const uses of Map.groupBy(parents, ({ item }) => item).values()) {
    for (let index = 1; index < uses.length; index++) {
      const [a, b] = [uses[index - 1]!, uses[index]!];
      if (!a.transform && !b.transform) continue;
      const [from, to] = [a.transform ?? IDENTITY, b.transform ?? IDENTITY];
      if (isClose(from, to)) continue;
      if (pairUp(placed(a, IDENTITY), placed(b, IDENTITY))) shown.relative.push(b);
      else if (pairUp(placed(a, invert(from)), placed(b, invert(to)))) shown.absolute.push(b);
    }
  }
  const detected = shown.relative.length > shown.absolute.length ? 'relative' : 'absolute';
  const reading = options.occurrenceTransforms ?? detected;

  const other = reading === 'absolute' ? 'relative' : 'absolute';
  const [witness] = shown[other];
  const moved = parents.find(({ transform }) => transform && !isClose(transform));
  if (witness) {
    const text = `Occurrence transforms were read as ${reading}, but its uses suggest that they are ${other}`;
    report.warnings.add('transform-reading', witness.at, text, witness.item);
  } else if (moved && !options.occurrenceTransforms && shown[reading].length === 0) {
    const text =
      'nothing shows whether the transforms of its children are absolute or relative to it. ' +
      'They were read as absolute, as the schema has it';
    report.warnings.add('transform-reading', moved.at, text, moved.item);
  }
  return reading;
}

function placed({ children }: Occurrence, frame: Matrix = IDENTITY): Placed[] {
  const keyOf = (item?: Item): string => item?.key ?? '';
  return children.flatMap(({ item, transform }) =>
    transform ? [{ key: keyOf(item), matrix: multiply(frame, transform) }] : [],
  );
}
