import { readFile } from 'node:fs/promises';
import { readGltf, validateGltf } from '@vams/thumbnail/gltf';
import { type Made, PartlyRead, type Subject } from './kind.js';
import { describe, readSibling } from './models.js';

export async function preview(file: Subject): Promise<Made> {
  const source = {
    path: file.path,
    bytes: await readFile(file.localPath),
    open: (path: string) => readSibling(file, path),
  };
  const errors = await validateGltf(source);
  const validity = { gltf_valid: errors.length === 0, gltf_errors: errors.join(', ') || undefined };
  try {
    const { scene, warnings } = await readGltf(source);
    const { facts, thumbnail } = await describe(scene, 'm');
    return { facts: { ...facts, ...validity }, thumbnail, warnings };
  } catch (error) {
    throw error instanceof Error ? new PartlyRead(error, validity) : error;
  }
}
