import { InvalidArgumentError } from 'commander';

export type Pair = [name: string, value: string];

/** For an option of the form `NAME=value` that may be repeated. */
export function pairs(text: string, earlier: Pair[] = []): Pair[] {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('It must have the form NAME=value.');
  return [...earlier, [text.slice(0, split), text.slice(split + 1)]];
}
