import { GaussianSplattingMesh } from '@babylonjs/core/Meshes/GaussianSplatting/gaussianSplattingMesh.pure.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { ParseSpz } from '@babylonjs/loaders/SPLAT/spz.js';
import { startOf } from '../../model/reading/unreadable.ts';
import { tidySplatPly } from '../../splats/ply.ts';

export const ROW_BYTES = 32;
const SPZ_HEADER_BYTES = 16;

export interface Rows {
  /** As in a .splat file: centre, size, colour and rotation. */
  data: ArrayBuffer;
  /** Spherical harmonics, which make colour depend on the direction of view. */
  sh?: Uint8Array[];
  shDegree?: number;
  trainedWithAntialiasing?: boolean;
}

type Reader = (bytes: Uint8Array<ArrayBuffer>, scene: Scene) => Promise<Rows> | Rows;

/** Babylon's own loader fetches code from other origins, and never answers for a damaged file. */
export const READERS: Record<string, Reader> = {
  '.ply': readPly,
  '.spz': readSpz,
  '.splat': readSplat,
};

async function readPly(bytes: Uint8Array<ArrayBuffer>): Promise<Rows> {
  const converted = await GaussianSplattingMesh.ConvertPLYWithSHToSplatAsync(
    tidySplatPly(bytes).buffer,
  );
  const { buffer, sh, shDegree } = converted as Omit<Rows, 'data'> & { buffer: ArrayBuffer };
  return { data: buffer, sh: sh ?? undefined, shDegree };
}

async function readSpz(bytes: Uint8Array<ArrayBuffer>, scene: Scene): Promise<Rows> {
  // Later versions are not gzipped as a whole.
  const data = startOf(bytes, 2) === '\x1f\x8b' ? await gunzip(bytes) : bytes.buffer;
  if (data.byteLength < SPZ_HEADER_BYTES || startOf(new Uint8Array(data), 4) !== 'NGSP') {
    throw new Error('it is not an SPZ file');
  }
  const header = new DataView(data);
  const version = header.getUint32(4, true);
  if (version !== 2 && version !== 3) {
    throw new Error(`it is SPZ version ${version}, and only 2 and 3 are supported`);
  }
  const harmonics = 3 * ((header.getUint8(12) + 1) ** 2 - 1);
  const length = header.getUint32(8, true) * ((version === 2 ? 19 : 20) + harmonics);
  if (SPZ_HEADER_BYTES + length > data.byteLength) throw new Error('it is cut short');
  return ParseSpz(data, scene, {});
}

async function gunzip(bytes: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).arrayBuffer().catch((cause: unknown) => {
    throw new Error('its compressed data is damaged or cut short', { cause });
  });
}

function readSplat({ buffer }: Uint8Array<ArrayBuffer>): Rows {
  if (buffer.byteLength % ROW_BYTES !== 0) {
    throw new Error(
      `it is cut short or no .splat file, which has ${ROW_BYTES} bytes for each splat`,
    );
  }
  return { data: buffer };
}
