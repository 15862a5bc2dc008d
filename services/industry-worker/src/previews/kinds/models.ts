import { readFile } from 'node:fs/promises';
import { drawScene, measureScene, type Scene } from '@vams/thumbnail';
import type { Made, Subject } from './kind.js';

export async function readSibling({ host }: Subject, path: string): Promise<Buffer | undefined> {
  const file = await host.fetchFile(path);
  return file && readFile(file.localPath);
}

export async function describe(scene: Scene, units?: string): Promise<Made> {
  const { triangles, points, bounds } = measureScene(scene);
  if (!bounds) return { facts: { triangles } };
  const facts = { triangles, points: points || undefined, bounds, units };
  return { facts, thumbnail: await drawScene(scene, bounds) };
}
