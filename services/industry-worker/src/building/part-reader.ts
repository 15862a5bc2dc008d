import { hash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AssemblyError, type InputFile, type Part } from '@vams/assembly';
import pLimit from 'p-limit';
import type { Converted } from '../conversions/conversion-cache.js';
import type { StagedFile } from '../parts/staging.js';
import type { Remote } from '../sandbox/task.js';
import type { PlannedAsset } from './plan.js';
import type { BuildHost } from './protocol.js';

const GLTF = /\.(glb|gltf)$/i;
const READ_BYTES = 1024 * 1024;

/** In the sandbox: gives the engine each model as glTF, converting those that are not. */
export class PartReader {
  readonly warnings: string[] = [];
  /** A conversion holds its whole source in memory, and cannot share a core anyway. */
  readonly #inTurn = pLimit(1);
  #count = 0;

  constructor(
    private readonly assets: PlannedAsset[],
    private readonly host: Remote<BuildHost>,
    private readonly folder: string,
  ) {}

  part(asset: number, path: string): Part {
    const label = `${this.assets[asset]!.name} (${path})`;
    if (GLTF.test(path)) {
      const open = async (wanted: string): Promise<InputFile | undefined> => {
        const file = await this.host.fetchFile(asset, wanted);
        return file && toInput(file);
      };
      return { label, path, open };
    }
    let converted: Promise<InputFile> | undefined;
    return { label, path, open: () => (converted ??= this.#converted(asset, path, label)) };
  }

  async #converted(asset: number, path: string, label: string): Promise<InputFile> {
    const { findConversion } = this.host;
    const { file, warnings } =
      (await findConversion(asset, path)) ??
      // While it waited, the same content may have been converted for another asset.
      (await this.#inTurn(
        async () => (await findConversion(asset, path)) ?? this.#convert(asset, path),
      ));
    for (const warning of warnings) this.warnings.push(`${label}: ${warning}`);
    return toInput(file);
  }

  async #convert(asset: number, path: string): Promise<Converted> {
    const { ConversionError, convert } = await import('@vams/convert');
    const read = async (wanted: string): Promise<Buffer | undefined> => {
      const file = await this.host.fetchFile(asset, wanted);
      return file && readFile(file.localPath);
    };
    const asked = new Set<string>();
    let listed = false;
    const { glb, warnings } = await convert({
      path,
      bytes: (await read(path))!,
      open(wanted) {
        asked.add(wanted);
        return read(wanted);
      },
      list: () => {
        listed = true;
        return this.host.listFiles(asset);
      },
    }).catch((error: unknown) => {
      throw error instanceof ConversionError ? new AssemblyError([error.message]) : error;
    });
    const localPath = join(this.folder, `converted-${this.#count++}`);
    await writeFile(localPath, glb);
    const file = { localPath, size: glb.length, sha256: hash('sha256', glb) };
    const converted = { file, warnings, asked: [...asked], listed };
    await this.host.keepConversion(asset, path, converted);
    return converted;
  }
}

function toInput({ localPath, size, sha256 }: StagedFile): InputFile {
  async function* read(start: number, end: number): AsyncGenerator<Uint8Array> {
    for (let at = start; at < end; at += READ_BYTES) {
      yield readAt(localPath, at, Math.min(READ_BYTES, end - at));
    }
  }
  return { size, sha256, read };
}

/** The sandbox has nothing else to do, and a stream costs more than the read of a small part. */
function readAt(path: string, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  const file = openSync(path, 'r');
  try {
    return buffer.subarray(0, readSync(file, buffer, 0, length, position));
  } finally {
    closeSync(file);
  }
}
