/** A token as it is written, or a list. A typed value such as `LENGTH_MEASURE(1.)` is a list. */
export type Value = string | Value[];

/** The parameters under each type. A complex entity has several types. */
export type Records = Map<string, Value[]>;

/** Undefined if the brackets do not match. */
export function parseRecords(body: string): Records | undefined {
  const complex = body.startsWith('(');
  const records: Records = new Map();
  const open: Value[][] = [];
  for (const [token, type] of (complex ? body.slice(1, -1) : body).matchAll(
    /(?:'[^']*')+|(\w*)\s*\(|\)|[^\s,()']+/g,
  )) {
    if (type !== undefined) {
      const list: Value[] = [];
      if (open.length > 0) open.at(-1)!.push(list);
      else records.set(type, list);
      open.push(list);
    } else if (open.length === 0) return undefined;
    else if (token === ')') open.pop();
    else open.at(-1)!.push(token);
  }
  return open.length === 0 ? records : undefined;
}

export const asList = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);

export const asToken = (value: Value | undefined): string =>
  typeof value === 'string' ? value : '';

const ESCAPE =
  /''|\\\\|\\X2\\((?:[\dA-F]{4})+)\\X0\\|\\X4\\((?:00(?:0[\dA-F]|10)[\dA-F]{4})+)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)|\\P[A-I]\\/gi;

/** The text of a string, with the escapes by which STEP spells letters beyond ASCII undone. */
export function asText(value: Value | undefined): string {
  const token = asToken(value);
  if (!token.startsWith("'")) return '';
  const decode = (hex: string, digits: RegExp): string =>
    hex.replace(digits, (code) => String.fromCodePoint(parseInt(code, 16)));
  return token
    .slice(1, -1)
    .replace(ESCAPE, (match, two?: string, four?: string, one?: string, shifted?: string) => {
      if (two ?? one) return decode((two ?? one)!, /.{2,4}/g);
      if (four) return decode(four, /.{8}/g);
      if (shifted) return String.fromCharCode(shifted.charCodeAt(0) + 128);
      return match.length === 2 ? match[0]! : '';
    })
    .toWellFormed()
    .trim();
}
