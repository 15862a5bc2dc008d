import { refuse, show } from '../errors.js';
import { lines } from '../text.js';

export interface Scalar {
  size: number;
  /** The value that stands for full intensity in a colour. */
  full: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

const SCALARS: [string[], Scalar][] = [
  [['char', 'int8'], { size: 1, full: 127, read: (view, at) => view.getInt8(at) }],
  [['uchar', 'uint8'], { size: 1, full: 255, read: (view, at) => view.getUint8(at) }],
  [['short', 'int16'], { size: 2, full: 255, read: (view, at, le) => view.getInt16(at, le) }],
  [['ushort', 'uint16'], { size: 2, full: 65535, read: (view, at, le) => view.getUint16(at, le) }],
  [['int', 'int32'], { size: 4, full: 255, read: (view, at, le) => view.getInt32(at, le) }],
  [['uint', 'uint32'], { size: 4, full: 255, read: (view, at, le) => view.getUint32(at, le) }],
  [['float', 'float32'], { size: 4, full: 1, read: (view, at, le) => view.getFloat32(at, le) }],
  [['double', 'float64'], { size: 8, full: 1, read: (view, at, le) => view.getFloat64(at, le) }],
];

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export interface Property {
  name: string;
  type: Scalar;
  /** Makes it a list. */
  lengthType?: Scalar;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  format: (typeof FORMATS)[number];
  elements: Element[];
  textureFile?: string;
  /** In characters, with the last line's end. */
  length: number;
}

export function readHeader(text: string): Header {
  const start =
    /^\s*ply[ \t]*(\r\n?|\n)/i.exec(text) ??
    refuse('the file is not PLY: its first line is not "ply"');
  const end =
    /[\r\n][ \t]*end_header[ \t]*(\r\n?|\n|$)/i.exec(text) ??
    refuse('the header has no "end_header"');
  // Where lines end in CR alone, a byte 10 after the last one is data.
  const length = end.index + end[0].length - Number(start[1] === '\r' && end[1] === '\r\n');
  const elements: Element[] = [];
  let format: Header['format'] | undefined;
  let textureFile: string | undefined;

  for (const line of lines(text.slice(start[0].length, end.index))) {
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    const invalid = (): never => refuse(`the header line ${show(line)} is not valid`);
    const scalar = (name = ''): Scalar =>
      SCALARS.find(([names]) => names.includes(name))?.[1] ?? invalid();
    if (keyword === 'format') {
      format = FORMATS.find((name) => name === words[0]) ?? invalid();
    } else if (keyword === 'element') {
      if (!/^\d+$/.test(words[1] ?? '')) invalid();
      elements.push({ name: words[0]!, count: Number(words[1]), properties: [] });
    } else if (keyword === 'property') {
      const lengthType = words[0] === 'list' ? scalar(words.splice(0, 2)[1]) : undefined;
      const { properties } = elements.at(-1) ?? invalid();
      properties.push({ name: words[1] ?? invalid(), type: scalar(words[0]), lengthType });
    } else if (keyword === 'comment') {
      textureFile ??= /TextureFile\s+(.+)/i.exec(line)?.[1];
    }
  }
  return {
    format: format ?? refuse('the header has no "format" line'),
    elements,
    textureFile,
    length,
  };
}
