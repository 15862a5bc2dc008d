/** One line for each field that has a value, with the values lined up. */
export function fieldLines(
  fields: Record<string, string | number | boolean | undefined>,
): string[] {
  const shown = Object.entries(fields).filter(([, value]) => value !== undefined && value !== '');
  const width = Math.max(...shown.map(([label]) => label.length)) + 1;
  return shown.map(([label, value]) => {
    const text = typeof value === 'boolean' ? (value ? 'yes' : 'no') : value;
    return `${`${label}:`.padEnd(width)}  ${text}`;
  });
}
