import { hash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Conversion, convert } from '@vams/convert';
import { readGltf } from '@vams/thumbnail/gltf';
import type { Made, Subject } from './kind.js';
import { describe, readSibling } from './models.js';

/** None of these formats says which way is up, so this is what most of their files have. */
const Y_UP = ['.obj', '.ply'];
const UNITLESS = ['.obj', '.ply', '.stl'];

export async function preview(file: Subject): Promise<Made> {
  const isCad = !UNITLESS.includes(file.extension);
  const { glb, warnings } = await (isCad ? tessellated(file) : converted(file));
  const { scene } = await readGltf({ path: file.path, bytes: glb });
  const up = Y_UP.includes(file.extension) ? 'y' : 'z';
  return { ...(await describe({ ...scene, up }, isCad ? 'm' : undefined)), warnings };
}

async function converted(file: Subject): Promise<Conversion> {
  return convert({
    path: file.path,
    bytes: await readFile(file.localPath),
    open: (path) => readSibling(file, path),
    list: () => file.host.listFiles(),
  });
}

/** Cutting surfaces into triangles is slow, so the result is shared with the builds. */
async function tessellated(file: Subject): Promise<Conversion> {
  const known = await file.host.findConversion();
  if (known) return { glb: await readFile(known.file.localPath), warnings: known.warnings };
  const { glb, warnings } = await converted(file);
  const localPath = join(file.folder, 'converted');
  await writeFile(localPath, glb);
  const staged = { localPath, size: glb.length, sha256: hash('sha256', glb) };
  await file.host.keepConversion({ file: staged, warnings, asked: [], listed: false });
  return { glb, warnings };
}
