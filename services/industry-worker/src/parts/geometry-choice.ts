import { posix } from 'node:path';
import type { AssetFile } from '@vams/contracts';

/** The best first. */
const READABLE = ['.glb', '.gltf', '.step', '.stp', '.iges', '.igs', '.obj', '.ply', '.stl'];

const UNREADABLE = new Map(
  Object.entries({
    JT: ['.jt'],
    Parasolid: ['.x_t', '.x_b', '.xmt_txt', '.xmt_bin'],
    ACIS: ['.sat', '.sab'],
    'native CAD': ['.prt', '.par', '.psm', '.sldprt', '.catpart', '.cgr', '.ipt', '.3dm'],
  }).flatMap(([format, extensions]) => extensions.map((extension) => [extension, format])),
);

/** Ends the name of a file or folder that holds a lesser copy. */
const LESSER = /(?:^|[ ._-])(?:lod[ _-]?(\d{1,2})|preview(?:s|file)?|thumb(?:nail)?s?)$/;
const PREVIEW = 100;

interface Candidate {
  path: string;
  stem: string;
  extension: string;
  /** 0 for full detail, then each level of detail, then previews. */
  coarseness: number;
}

export interface Geometry {
  /** The files to place, in the order given. */
  models: string[];
  /** Those that have no stand-in among them, each with its format, such as `/a.jt (JT)`. */
  unreadable: string[];
}

/** Chooses one representation of each thing that an asset's files show. */
export function chooseGeometry(files: Pick<AssetFile, 'path' | 'primaryType'>[]): Geometry {
  const candidates = files.map(toCandidate);
  const readable = candidates.filter(({ extension }) => READABLE.includes(extension));
  const finest = least(readable.map(({ coarseness }) => coarseness));
  // A preview, or a level of detail with no name of its own, is a copy of the asset as a whole.
  const distinct = readable.filter(
    ({ stem, coarseness }) => coarseness === finest || (stem !== '' && coarseness < PREVIEW),
  );
  const best = new Map<string, number>();
  for (const each of distinct)
    best.set(each.stem, Math.min(rank(each), best.get(each.stem) ?? Infinity));

  const shown = new Set(readable.map(({ stem }) => stem));
  return {
    models: distinct.filter((each) => rank(each) === best.get(each.stem)).map(({ path }) => path),
    unreadable: candidates
      .filter(({ extension, stem }) => UNREADABLE.has(extension) && !shown.has(stem))
      .map(({ path, extension }) => `${path} (${UNREADABLE.get(extension)})`),
  };
}

function toCandidate({ path, primaryType }: Pick<AssetFile, 'path' | 'primaryType'>): Candidate {
  const { dir, name, ext: extension } = posix.parse(path.toLowerCase());
  const stem = withoutFormat(withoutFormat(name).replace(LESSER, ''));
  if (primaryType === 'primary') return { path, stem, extension, coarseness: 0 };
  const marked = /^lod(\d)$/.exec(primaryType ?? '');
  if (marked) return { path, stem: '', extension, coarseness: Number(marked[1]) };
  const lesser = LESSER.exec(withoutFormat(name)) ?? LESSER.exec(posix.basename(dir));
  return { path, stem, extension, coarseness: lesser ? Number(lesser[1] ?? PREVIEW) : 0 };
}

/** `bolt.step.glb` was made from `bolt.step`. */
function withoutFormat(name: string): string {
  const { name: stem, ext } = posix.parse(name);
  return READABLE.includes(ext) || UNREADABLE.has(ext) ? stem : name;
}

function rank({ coarseness, extension }: Candidate): number {
  return coarseness * READABLE.length + READABLE.indexOf(extension);
}

function least(numbers: number[]): number {
  return numbers.reduce((a, b) => Math.min(a, b), Infinity);
}
