import type { Facts } from './kinds/kind.js';

const AXES = ['x', 'y', 'z'];
const MAX_VALUE_LENGTH = 1000;

/** Bounds become two corners and three sizes, which a search can compare as numbers. */
export function toAttributes({ bounds, ...facts }: Facts): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const [name, value] of Object.entries(facts)) {
    if (value === undefined) continue;
    attributes[name] = storable(typeof value === 'object' ? JSON.stringify(value) : String(value));
  }
  if (!bounds) return attributes;
  const sizes = bounds.max.map((max, axis) => max - bounds.min[axis]!);
  // Seven digits of the largest size: the noise of 32-bit floats goes, and survey coordinates stay.
  const decimals = Math.min(20, Math.max(0, 6 - Math.floor(Math.log10(Math.max(...sizes) || 1))));
  const round = (value: number): number => Number(value.toFixed(decimals));
  attributes.bounds_min = JSON.stringify(bounds.min.map(round));
  attributes.bounds_max = JSON.stringify(bounds.max.map(round));
  for (const [axis, size] of sizes.entries())
    attributes[`size_${AXES[axis]}`] = String(round(size));
  return attributes;
}

/** The text may quote a file, and PostgreSQL takes no NUL. */
export function storable(text: string): string {
  return text.slice(0, MAX_VALUE_LENGTH).toWellFormed().replaceAll('\0', '');
}
