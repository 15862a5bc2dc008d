import { decodeFile } from '../../../text/decode.ts';
import { cutShort, NA_INTEGER, openRInput } from './rInput.ts';

/** `null` is R's NA, and a bigint the bits of a NaN. */
export type RValue = number | bigint | string | RObject | null;

export interface RObject {
  /** As R's `typeof` names it. */
  type: string;
  values: RValue[];
  /** The tags of a pairlist. */
  tags?: string[];
  attributes: Map<string, RObject>;
}

const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
const LATIN1 = 1 << 14;
const MAX_DEPTH = 500;
const MAX_SEQUENCE = 50_000_000;
const PAIRLISTS: Record<number, string> = {
  2: 'pairlist',
  3: 'closure',
  5: 'promise',
  6: 'language',
  17: '...',
};

/** Reads what R's `serialize` writes, in format 2 or 3 ("R Internals", section 1.8). */
export function unserialize(bytes: Uint8Array): RObject {
  const input = openRInput(bytes);
  const references: RObject[] = [];
  const utf8 = new TextDecoder();
  let depth = 0;

  function length(): number {
    const short = input.integer();
    const count = short === -1 ? input.integer() * 2 ** 32 + (input.integer() >>> 0) : short;
    if (count < 0 || count > input.remaining) throw cutShort();
    return count;
  }

  function many<Value>(read: () => Value): Value[] {
    return Array.from({ length: length() }, read);
  }

  function string(flags = input.integer()): string | null {
    if ((flags & 0xff) !== 9) throw cutShort();
    const size = input.integer();
    if (size === -1) return null;
    const text = input.string(size);
    if (flags & LATIN1) return new TextDecoder('latin1').decode(text);
    const decoded = utf8.decode(text);
    return decoded.includes('\ufffd') ? decodeFile(text, codePage).text : decoded;
  }

  function integer(): number | null {
    const value = input.integer();
    return value === NA_INTEGER ? null : value;
  }

  function complex(): string | null {
    const [real, imaginary] = [input.real(), input.real()];
    if (real === null || imaginary === null) return null;
    return `${real}${imaginary < 0 ? '' : '+'}${imaginary}i`;
  }

  function remembered(value: RObject): RObject {
    references.push(value);
    return value;
  }

  /** Cell after cell in a loop, since a list may be longer than the stack is deep. */
  function pairlist(first: number): RObject {
    const list = { ...object(PAIRLISTS[first & 0xff]!), tags: [] as string[] };
    let flags = first;
    for (; (flags & 0xff) in PAIRLISTS; flags = input.integer()) {
      if (flags & HAS_ATTRIBUTES) item();
      list.tags.push(flags & HAS_TAG ? firstText(item()) : '');
      list.values.push(item());
    }
    const rest = item(flags);
    if (rest.type !== 'NULL') list.values.push(rest);
    return list;
  }

  /** `skipped` counts the items that follow, which no table shows. */
  function opaque(type: string, skipped: number): RObject {
    const value = remembered(object(type));
    for (let index = 0; index < skipped; index++) item();
    return value;
  }

  function item(flags = input.integer()): RObject {
    if (++depth > MAX_DEPTH) throw new Error(`The R object is nested more than ${MAX_DEPTH} deep.`);
    const code = flags & 0xff;
    const value = code in PAIRLISTS ? pairlist(flags) : content(code, flags);
    // Codes from 238 up stand for things that have no attributes of their own in the file.
    if (flags & HAS_ATTRIBUTES && code < 238 && !(code in PAIRLISTS))
      value.attributes = named(item());
    depth--;
    return value;
  }

  // prettier-ignore
  function content(code: number, flags: number): RObject {
    switch (code) {
      case 1: return remembered(object('symbol', [string()]));
      case 4: input.integer(); return opaque('environment', 4);
      case 7: case 8: input.string(input.integer()); return object('builtin');
      case 9: return object('character', [string(flags)]);
      case 10: return object('logical', many(integer));
      case 13: return object('integer', many(integer));
      case 14: return object('double', many(() => input.real()));
      case 15: return object('complex', many(complex));
      case 16: return object('character', many(() => string()));
      case 19: case 20: return object('list', many(() => item()));
      case 21: throw new Error('The file holds compiled R code, as a model or a function does, and no plain table.');
      case 22: return opaque('externalptr', 2);
      case 23: return opaque('weakref', 0);
      case 24: return object('raw', input.raw(length()));
      case 25: return object('S4');
      case 238: return expand(item(), item(), named(item()));
      case 241: case 242: case 250: case 253: return object('environment');
      case 247: case 248: case 249: input.integer(); many(() => string()); return opaque('environment', 0);
      case 251: case 252: case 254: return object('NULL');
      case 255: return references[(flags >>> 8 || input.integer()) - 1] ?? fail();
      default: return fail();
    }
  }

  const version = input.integer();
  if (version !== 2 && version !== 3) throw new Error(`RDS format ${version} cannot be read.`);
  // The versions of R that wrote it and that can read it.
  input.integer();
  input.integer();
  const native = version === 3 ? utf8.decode(input.string(input.integer())) : '';
  const codePage = native.replace(/^CP(?=125)/, 'windows-') || undefined;
  return item();
}

/** Makes an ordinary vector of one that R kept in a short form (ALTREP). */
function expand(info: RObject, state: RObject, attributes: RObject['attributes']): RObject {
  const form = firstText(info.values[0]);
  if (/^compact_(int|real)seq$/.test(form)) {
    const [length = NaN, start = 0, step = 0] = state.values.map(Number);
    if (!(length >= 0 && length <= MAX_SEQUENCE)) fail();
    const values = Array.from({ length }, (_, index) => start + index * step);
    return { type: form === 'compact_intseq' ? 'integer' : 'double', values, attributes };
  }
  const [inner] = state.values;
  if (typeof inner !== 'object' || !inner) return fail();
  if (form.startsWith('wrap_')) return { ...inner, attributes };
  if (form !== 'deferred_string') {
    throw new Error(
      `The file holds a vector of the kind ${form}, which only its R package can read.`,
    );
  }
  const values = inner.values.map((value) =>
    typeof value === 'number' ? String(Number(value.toPrecision(15))) : null,
  );
  return { type: 'character', values, attributes };
}

function object(type: string, values: RValue[] = []): RObject {
  return { type, values, attributes: new Map() };
}

function named({ tags = [], values }: RObject): RObject['attributes'] {
  return new Map(tags.map((tag, index) => [tag, values[index] as RObject]));
}

export function firstText(value: RValue | undefined): string {
  const first = typeof value === 'object' ? value?.values[0] : undefined;
  return typeof first === 'string' ? first : '';
}

function fail(): never {
  throw cutShort();
}
