/** To a thousandth of the unit, as surveys are given, and finer for what is small. */
export function formatLength(length: number, unit = ''): string {
  const maximumFractionDigits = Math.abs(length) < 1 ? 5 : 3;
  const digits = length.toLocaleString(undefined, {
    maximumFractionDigits,
    signDisplay: 'negative',
  });
  return `${digits} ${unit}`.trim();
}
