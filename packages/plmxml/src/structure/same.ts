import { compare } from '../findings.js';
import { fingerprint, isClose, TOLERANCE, type Matrix } from '../matrix.js';

export interface Placed {
  key: string;
  matrix?: Matrix;
}

/** Pairs each of one list with its like in the other, in any order, or gives undefined. */
export function pairUp<T extends Placed>(first: T[], second: T[]): [T, T][] | undefined {
  if (first.length !== second.length) return undefined;
  const alike = (a: T, b: T): boolean => a.key === b.key && isClose(a.matrix, b.matrix);
  if (first.every((each, index) => alike(each, second[index]!))) {
    return first.map((each, index) => [each, second[index]!]);
  }
  const sorted = (list: T[]): { each: T; print: number }[] =>
    list
      .map((each) => ({ each, print: fingerprint(each.matrix) }))
      .sort((a, b) => compare(a.each.key, b.each.key) || a.print - b.print);
  const others = sorted(second);
  const pairs: [T, T][] = [];
  for (const [index, { each, print }] of sorted(first).entries()) {
    // Rounding may have swapped neighbours.
    let at = index;
    for (; !alike(each, others[at]!.each); at++) {
      const next = others[at + 1];
      if (next?.each.key !== each.key || next.print > print + TOLERANCE) return undefined;
    }
    [others[index], others[at]] = [others[at]!, others[index]!];
    pairs.push([each, others[index].each]);
  }
  return pairs;
}
