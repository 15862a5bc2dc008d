import type { Tools } from './useTools.ts';

/** Lengths that belong together, in one unit that suits the longest, such as "12 × 40 × 5 mm". */
export function formatLengths(
  lengths: number[],
  { stage, inches }: Tools,
  between = ' × ',
): string {
  const longest = Math.max(...lengths.map(Math.abs));
  const [factor, unit] = stage.assembly.inMetres ? unitFor(longest, inches) : [1, ''];
  const texts = lengths.map((length) => formatNumber(length * factor, longest * factor));
  return `${texts.join(between)} ${unit}`.trim();
}

/** With five digits of the largest number that it stands beside. */
export function formatNumber(value: number, largest = 1): string {
  const digits = Math.min(Math.max(4 - Math.floor(Math.log10(largest || 1)), 0), 12);
  return value.toLocaleString(undefined, {
    maximumFractionDigits: digits,
    signDisplay: 'negative',
  });
}

function unitFor(metres: number, inches: boolean): [factor: number, unit: string] {
  if (inches) return [1 / 0.0254, 'in'];
  return metres < 0.9999 ? [1000, 'mm'] : [1, 'm'];
}
