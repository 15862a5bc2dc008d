import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const corpus =
  process.env.VAMS_TEST_CORPUS ?? fileURLToPath(new URL('../../shared/corpus', import.meta.url));

export const corpusPath = (...segments) => join(corpus, ...segments);

/** Every model, as a path below `gltf/`. */
export const corpusModels = () =>
  readdirSync(corpusPath('gltf'), { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(glb|gltf)$/.test(path))
    .toSorted();

/** Like `describe`, but reported as skipped where the corpus of public files is absent. */
export function describeWithCorpus(name, define) {
  if (existsSync(corpus)) describe(name, define);
  else test.skip(`${name} (no corpus at ${corpus})`, () => {});
}
