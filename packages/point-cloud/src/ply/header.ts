import { readPart, type Source } from '../bytes.js';
import { PointCloudError } from '../cloud.js';
import { textOf } from './text.js';

const MAX_HEADER_LENGTH = 2 ** 20;
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;
const SURFACES = ['face', 'tristrips'];
const SPLAT_PROPERTIES = ['rot_0', 'packed_rotation'];

export interface PlyElement {
  name: string;
  count: number;
  /** The type of a list is `list`. */
  properties: { name: string; type: string }[];
}

export interface PlyHeader {
  format: (typeof FORMATS)[number];
  elements: PlyElement[];
  /** In characters, which in a binary file are bytes. */
  length: number;
  lines: number;
}

export function beginsAsPly(source: Source): boolean {
  const start = readPart(source, 0, Math.min(32, source.size), 'its start').toString('latin1');
  return /^[\xef\xbb\xbf\xfe\xff]*\s*ply\s/i.test(start.replaceAll('\0', ''));
}

export async function readHeader(source: Source): Promise<PlyHeader> {
  const text = await headerText(source);
  const lines = text.toLowerCase().split(/\r\n|\n|\r/);
  const elements: PlyElement[] = [];
  let stated: string | undefined;
  for (const line of lines) {
    const [keyword, first = '', ...others] = line.trim().split(/\s+/);
    const last = others.at(-1) ?? '';
    if (keyword === 'format') stated = first;
    if (keyword === 'property') elements.at(-1)?.properties.push({ name: last, type: first });
    if (keyword !== 'element') continue;
    if (!/^\d+$/.test(last)) throw new PointCloudError(`its header has no count in "${line}"`);
    elements.push({ name: first, count: Number(last), properties: [] });
  }
  const format = FORMATS.find((each) => each === stated);
  if (!format) throw new PointCloudError(`its header names no known format (${stated ?? 'none'})`);
  return { format, elements, length: text.length, lines: lines.length - 1 };
}

async function headerText(source: Source): Promise<string> {
  let text = '';
  for await (const part of textOf(source)) {
    text += part;
    const end = /[\r\n][ \t]*end_header[ \t]*(\r\n|\n|\r(?!$))/i.exec(text);
    if (end) return text.slice(0, end.index + end[0].length);
    if (text.length > MAX_HEADER_LENGTH) break;
  }
  throw new PointCloudError('its header has no end_header');
}

export function contentOf({ elements }: PlyHeader): 'a mesh' | 'Gaussian splats' | 'points' {
  if (elements.some(({ name, count }) => SURFACES.includes(name) && count > 0)) return 'a mesh';
  const properties = elements.flatMap((element) => element.properties);
  return properties.some(({ name }) => SPLAT_PROPERTIES.includes(name))
    ? 'Gaussian splats'
    : 'points';
}

/** Whether a PLY file is neither a mesh nor splats. One with a damaged header is not. */
export async function holdsPlainPoints(source: Source): Promise<boolean> {
  try {
    return contentOf(await readHeader(source)) === 'points';
  } catch (error) {
    if (error instanceof PointCloudError) return false;
    throw error;
  }
}
