import { VamsError } from '@vams/platform';
import { decodeText } from '@vams/text';
import { z } from 'zod';
import { type BuildRecord, RECORD_FORMAT } from '../building/plan.js';
import { idOf } from '../parts/catalogue.js';

const MAX_OUTPUTS = 1000;
/** As in the assembly engine. */
const MAX_EXTRAS_DEPTH = 256;

/** Stops at the first fault, as a large file of nothing but faults would fill the memory. */
function listOf<Entry>(entry: z.ZodType<Entry>): z.ZodType<Entry[]> {
  return z.custom<unknown[]>(Array.isArray, 'must be a list').transform((list, context) => {
    const entries: Entry[] = [];
    for (const [index, value] of list.entries()) {
      const { data, error } = entry.safeParse(value);
      if (!error) {
        entries.push(data);
        continue;
      }
      const { message, path } = error.issues[0]!;
      context.addIssue({ code: 'custom', message, path: [index, ...path] });
      break;
    }
    return entries;
  });
}

const Place = z.int().min(0);
const Line = z.string().regex(/^[^\0\p{Surrogate}]{1,1024}$/u, 'must be 1 to 1024 characters');
const Sha256 = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 in lower-case hex');
const Matrix = z.custom<number[]>(
  (list) => Array.isArray(list) && list.length === 16 && list.every(Number.isFinite),
  'must be 16 numbers',
);
const Extras = z.custom<Record<string, unknown>>(
  (value) => isContainer(value) && !Array.isArray(value) && fits(value, MAX_EXTRAS_DEPTH),
  `must be an object of at most ${MAX_EXTRAS_DEPTH} levels`,
);

const Shape: z.ZodType<BuildRecord> = z.object({
  format: z.literal(RECORD_FORMAT),
  engineVersion: Place,
  converterVersion: Place,
  databaseId: Line,
  options: z.object({
    allowMissing: z.boolean(),
    onlyPrimaryFiles: z.boolean(),
    meshUnit: z.enum(['m', 'cm', 'mm', 'in', 'ft']),
    upAxis: z.enum(['y', 'z']),
  }),
  outputs: listOf(
    z.object({
      name: z.string().regex(/^[\w-][\w -]{0,240}\.glb$/, 'must be the plain name of a GLB file'),
      node: Place,
      size: Place,
      sha256: Sha256,
    }),
  ),
  assets: listOf(
    z.object({
      databaseId: Line,
      assetId: Line,
      name: Line,
      models: listOf(Line),
      files: listOf(z.object({ key: Line, versionId: z.guid().lowercase(), sha256: Sha256 })),
      links: listOf(z.object({ child: Place, alias: Line.optional(), matrix: Matrix.optional() })),
    }),
  ),
  nodes: listOf(
    z.object({
      name: z.string(),
      parent: Place.optional(),
      asset: Place.optional(),
      matrix: Matrix.optional(),
      extras: Extras.optional(),
    }),
  ),
});

/** A record comes from a user, and may have been saved again, edited or made up. */
export function readRecord(bytes: Uint8Array): BuildRecord {
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes).text);
  } catch (error) {
    refuse('it', `is not JSON: ${(error as Error).message}`);
  }
  const { data: record, error } = Shape.safeParse(json);
  if (error) {
    const { path, message } = error.issues[0]!;
    refuse(`${z.core.toDotPath(path) || 'its top level'}:`, message);
  }
  checkTree(record);
  checkAssets(record);
  return record;
}

function checkTree({ outputs, nodes, assets }: BuildRecord): void {
  if (outputs.length === 0 || outputs.length > MAX_OUTPUTS) {
    refuse('outputs', `has ${outputs.length} entries, not 1 to ${MAX_OUTPUTS}`);
  }
  const names = outputs.map(({ name }) => name.toLowerCase());
  for (const [at, { name, node }] of outputs.entries()) {
    if (names.indexOf(names[at]!) < at) refuse(`outputs[${at}]`, `repeats the name "${name}"`);
    const isOwnRoot = outputs.findIndex((other) => other.node === node) === at;
    if (!nodes[node] || nodes[node].parent !== undefined || !isOwnRoot) {
      refuse(`outputs[${at}].node`, `is ${node}, which is not a root of its own`);
    }
  }
  for (const [at, { parent = -1, asset = -1 }] of nodes.entries()) {
    if (parent >= at) refuse(`nodes[${at}].parent`, `is ${parent}, which is no earlier node`);
    if (asset >= assets.length) refuse(`nodes[${at}].asset`, `is ${asset}, which is no asset`);
  }
}

function checkAssets({ assets }: BuildRecord): void {
  const seen = new Set<string>();
  for (const [at, asset] of assets.entries()) {
    if (seen.has(idOf(asset))) refuse(`assets[${at}]`, `repeats the asset ${idOf(asset)}`);
    seen.add(idOf(asset));
    const keys = new Set(asset.files.map(({ key }) => key));
    if (keys.size < asset.files.length) refuse(`assets[${at}].files`, 'has a key twice');
    const model = asset.models.find((path) => !keys.has(path));
    if (model) refuse(`assets[${at}].models`, `has "${model}", which is not among its files`);
    const link = asset.links.find(({ child }) => child >= assets.length);
    if (link) refuse(`assets[${at}].links`, `has the child ${link.child}, which is no asset`);
  }
}

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function fits(value: unknown, levels: number): boolean {
  if (levels < 0) return false;
  return !isContainer(value) || Object.values(value).every((each) => fits(each, levels - 1));
}

function refuse(subject: string, fault: string): never {
  const message = `The build record is not valid: ${subject} ${fault}`;
  throw new VamsError('invalid', 'INVALID_RECORD', message);
}
