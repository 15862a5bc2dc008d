import { hash } from 'node:crypto';
import { refuse, show } from '../errors.js';
import { dig, type JsonObject } from '../gltf/json.js';
import { LIST_NAMES, QUANTIZATION } from '../gltf/schema.js';
import type { AssembleOptions, Part } from '../types.js';
import { checkAccessor } from './accessors.js';
import { readContainer } from './container.js';
import { openDocument } from './document.js';
import { dropUnsafeExtensions, extensionsOn } from './extensions.js';
import { chooseScene } from './scene.js';
import { locateStorage, type Storage } from './storage.js';
import { traceUsage, type Usage } from './usage.js';

/** One damaged file can have thousands, and would bury the other culprits. */
const PROBLEMS_PER_PART = 20;
const EMPTY = 'its scene is empty of geometry';

/** A part that has passed every check, cut down to what its scene uses. */
export interface LoadedPart {
  label: string;
  jsonDigest: string;
  roots: number[];
  nodeCount: number;
  usage: Usage;
  storage: Storage;
  extensionsUsed: Set<string>;
  extensionsRequired: Set<string>;
  /** What the file says about itself as a whole. */
  about: { copyright: unknown; assetExtras: unknown; sceneExtras: unknown; extras: unknown };
  warnings: string[];
}

export async function loadPart(part: Part, options: AssembleOptions): Promise<LoadedPart> {
  const warnings: string[] = [];
  const file = (await part.open(part.path)) ?? refuse(`there is no file ${show(part.path)}`);
  const { text, json, binary } = await readContainer(file, warnings);
  const document = openDocument(json, warnings);
  const { lists, problems } = document;

  const present = extensionsOn(json);
  const dropped = dropUnsafeExtensions(document, present);
  const { scene, roots = [] } = problems.attempt(() => chooseScene(document)) ?? {};
  const usage = traceUsage(document, roots, dropped);
  for (const [index, accessor] of usage.accessors) {
    problems.attempt(() => checkAccessor(accessor, `accessors[${index}]`, lists.bufferViews));
  }
  const storage = await locateStorage(part, document, binary, usage);
  problems.throwIfAny(PROBLEMS_PER_PART);
  if (usage.meshes.size + usage.lights.size + usage.cameras.size === 0) {
    if (options.refuseEmptyParts) refuse(EMPTY);
    warnings.push(EMPTY);
  }

  return {
    label: part.label,
    jsonDigest: hash('sha256', text),
    roots,
    nodeCount: usage.nodes.size,
    usage,
    storage,
    extensionsUsed: extensionsIn(usage, json, present),
    extensionsRequired: document.required,
    about: {
      copyright: dig(json, 'asset', 'copyright'),
      assetExtras: dig(json, 'asset', 'extras'),
      sceneExtras: scene?.extras,
      extras: json.extras,
    },
    warnings,
  };
}

function extensionsIn(usage: Usage, json: JsonObject, present: Set<string>): Set<string> {
  const entries = present.size > 0 ? LIST_NAMES.map((list) => [...usage[list].values()]) : [];
  const names = extensionsOn(entries);
  const declares = (list: unknown): boolean => Array.isArray(list) && list.includes(QUANTIZATION);
  if (declares(json.extensionsUsed) || declares(json.extensionsRequired)) names.add(QUANTIZATION);
  return names;
}
