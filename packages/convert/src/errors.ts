/** The file cannot be converted. Trying again with the same one will not help. */
export class ConversionError extends Error {
  override name = 'ConversionError';
}

export function refuse(problem: string): never {
  throw new ConversionError(problem);
}

/** An offending value, cut short enough for a message. */
export function show(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
