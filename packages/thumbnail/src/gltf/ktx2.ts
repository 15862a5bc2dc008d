import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import type { Sharp } from 'sharp';
import { sharp } from '../sharp.js';

const RGBA32 = 13;

interface Ktx2File {
  isValid(): boolean;
  getLevels(): number;
  getImageLevelInfo(level: number, layer: 0, face: 0): { origWidth: number; origHeight: number };
  startTranscoding(): boolean;
  transcodeImage(
    to: Uint8Array,
    level: number,
    layer: 0,
    face: 0,
    format: number,
    ...defaults: [0, -1, -1]
  ): boolean;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

let transcoder: Promise<Basis> | undefined;

/** The smallest level of a Basis Universal texture that is at least `size` wide. */
export async function decodeKtx2(bytes: Uint8Array, size: number): Promise<Sharp> {
  const file = new (await (transcoder ??= load())).KTX2File(bytes);
  try {
    if (!file.isValid() || !file.startTranscoding()) throw new Error('It is not a KTX2 texture');
    let level = file.getLevels() - 1;
    while (level > 0 && file.getImageLevelInfo(level, 0, 0).origWidth < size) level--;
    const { origWidth: width, origHeight: height } = file.getImageLevelInfo(level, 0, 0);
    const pixels = new Uint8Array(4 * width * height);
    if (!file.transcodeImage(pixels, level, 0, 0, RGBA32, 0, -1, -1))
      throw new Error('It is damaged');
    return sharp(pixels, { raw: { width, height, channels: 4 } });
  } finally {
    file.close();
    file.delete();
  }
}

/** three.js ships Binomial's transcoder as a plain script, which Node would take for a module. */
async function load(): Promise<Basis> {
  const require = createRequire(import.meta.url);
  const path = require.resolve('three/examples/jsm/libs/basis/basis_transcoder.js');
  const script = `${await readFile(path, 'utf8')};return BASIS()`;
  const start = compileFunction(script, ['require', '__filename', '__dirname']);
  const basis = (await start(require, path, dirname(path))) as Basis;
  basis.initializeBasis();
  return basis;
}
