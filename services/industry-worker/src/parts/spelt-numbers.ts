/** Reads the numbers in a metadata value, however people and programs write them. */

/** Its message completes a sentence that begins with the value. */
export class Unreadable extends Error {}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SEPARATOR = /\s*[,;]\s*|\s+/;
const GROUP = /\[[^[\](){}]*\]|\([^[\](){}]*\)|\{[^[\](){}]*\}/g;

export function toNumber(text: string): number {
  const bare = unquote(text).replaceAll('−', '-');
  // Adding zero turns -0 into the 0 that JSON would make of it.
  if (NUMBER.test(bare) && Number.isFinite(Number(bare))) return Number(bare) + 0;
  throw new Unreadable(bare ? `has ${JSON.stringify(bare)} for a number` : 'lacks a number');
}

/** A flat list, or four groups of four. */
export function readList(text: string): number[] {
  const inner = unwrap(text);
  const groups = inner.match(GROUP);
  if (!groups) return split(inner).map(toNumber);
  const rows = groups.map((group) => split(unwrap(group)).map(toNumber));
  const isSquare = rows.length === 4 && rows.every((row) => row.length === 4);
  if (isSquare && /^[\s,;]*$/.test(inner.replaceAll(GROUP, ''))) return rows.flat();
  throw new Unreadable('has groups that are not four of four numbers');
}

/** A short list, where a decimal comma would pass for one number more. */
export function readVector(text: string): number[] {
  const inner = unwrap(text);
  if (/\d,\d/.test(inner) && /;|[\d.]\s+[\d.+−-]/.test(inner)) {
    throw new Unreadable('seems to have decimal commas; write decimal points');
  }
  return readList(text);
}

/** `{"x": 1}`, `{'X': '1'}` or `x=1`, by their names in lower case. Nothing for a list. */
export function readFields(text: string, names: string[]): Map<string, string> | undefined {
  const inner = unwrap(text);
  if (inner !== '' && !/[:=]/.test(inner)) return undefined;
  if (inner === '' && text.trim().startsWith('[')) return undefined;
  const fields = new Map<string, string>();
  for (const pair of split(inner.replaceAll(/\s*[:=]\s*/g, '='))) {
    const [key = '', value, more] = pair.split('=');
    const name = unquote(key).toLowerCase();
    if (value === undefined || more !== undefined || !names.includes(name) || fields.has(name)) {
      throw new Unreadable(`has ${JSON.stringify(pair)}, but takes ${names.join(', ')}, each once`);
    }
    fields.set(name, unquote(value));
  }
  return fields;
}

function split(text: string): string[] {
  return text === '' ? [] : text.replace(/\s*[,;]$/, '').split(SEPARATOR);
}

/** Without the brackets around all of it. */
function unwrap(text: string): string {
  const whole = unquote(text);
  const isWrapped = /^(\[.*\]|\(.*\)|\{.*\})$/s.test(whole);
  const isBareRows = whole.search(GROUP) === 0 && whole.match(GROUP)![0] !== whole;
  return isWrapped && !isBareRows ? whole.slice(1, -1).trim() : whole;
}

function unquote(text: string): string {
  return text
    .trim()
    .replace(/^(["'])([^"']*)\1$/, '$2')
    .trim();
}
