import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  buildOctree,
  type Cloud,
  holdsPlainPoints,
  openCloud,
  spooled,
  type Survey,
  surveyCloud,
} from '@vams/point-cloud';
import { drawPoints } from '@vams/thumbnail';
import { LocalFile } from '../local-file.js';
import type { Made, Subject } from './kind.js';

export async function claims({ extension, localPath }: Subject): Promise<boolean> {
  if (extension !== '.ply') return true;
  using source = new LocalFile(localPath, 'r');
  return await holdsPlainPoints(source);
}

export async function preview({ localPath, folder }: Subject): Promise<Made> {
  await using held = new AsyncDisposableStack();
  const scratch = (name: string): LocalFile => {
    held.defer(() => rm(join(folder, name), { force: true }));
    return held.use(new LocalFile(join(folder, name), 'w+'));
  };
  const opened = await openCloud(held.use(new LocalFile(localPath, 'r')));
  // A COPC file is an octree already, and viewers stream it as it is.
  const needsOctree = opened.format !== 'COPC';
  const cloud = needsOctree && opened.costly ? spooled(opened, scratch('decoded')) : opened;
  const survey = await surveyCloud(cloud);
  const { points, bounds, sample, warnings } = survey;
  return {
    facts: { points, bounds, units: cloud.units, crs: cloud.crs?.name },
    auxiliary: needsOctree ? await writeOctree(cloud, survey, folder, scratch('sorted')) : [],
    thumbnail: await drawPoints({ ...sample, up: 'z' }),
    warnings,
  };
}

async function writeOctree(
  cloud: Cloud,
  survey: Survey,
  folder: string,
  scratch: LocalFile,
): Promise<Made['auxiliary']> {
  const file = (name: string): { name: string; localPath: string } => ({
    name,
    localPath: join(folder, name),
  });
  const [metadata, hierarchy, octree] = [
    file('metadata.json'),
    file('hierarchy.bin'),
    file('octree.bin'),
  ];
  using output = new LocalFile(octree.localPath, 'w+');
  const built = await buildOctree(cloud, survey, { output, scratch });
  await writeFile(metadata.localPath, built.metadata);
  await writeFile(hierarchy.localPath, built.hierarchy);
  return [{ ...metadata, contentType: 'application/json' }, hierarchy, octree];
}
