import { InvalidArgumentError } from 'commander';
import { usageError } from '../failure.js';

export function integerFrom(minimum: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, at least ${minimum}.`);
  };
}

/** For an option that may be repeated, or hold a list with commas. */
export function commaList(text: string, earlier: string[] = []): string[] {
  const items = text.split(',').map((item) => item.trim());
  return [...new Set([...earlier, ...items.filter(Boolean)])];
}

/** For an option that commander cannot demand, because `--json-input` may supply it. */
export function required<Value>(value: Value | undefined, flag: string): Value {
  if (value === undefined) throw usageError(`${flag} is required`);
  return value;
}
