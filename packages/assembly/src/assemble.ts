import { mapAhead } from './ahead.js';
import { BinaryChunk } from './bytes/binary-chunk.js';
import { findOriginals } from './bytes/duplicates.js';
import type { Span } from './bytes/span.js';
import { Problems, refuse, show } from './errors.js';
import { documentJson } from './output/document.js';
import { Expansion } from './output/expand.js';
import { packGlb } from './output/glb.js';
import { Library } from './output/library.js';
import { loadPart, type LoadedPart } from './part/load.js';
import { measure, partsIn, planTree } from './tree/plan.js';
import type { AssembleOptions, Assembly, AssemblyNode, Part } from './types.js';

/** Counts the nodes of the result: those of the tree and of every copy of a part. */
export const MAX_NODES = 5_000_000;

/** It rises whenever the same inputs would give other bytes. */
export const ENGINE_VERSION = 1;

/**
 * Plans one GLB that holds the tree, with each part's default scene below the nodes that use it.
 * Throws an `AssemblyError` for bad input. Whatever opening or reading a file throws passes through.
 */
export async function assemble(
  root: AssemblyNode,
  options: AssembleOptions = {},
): Promise<Assembly> {
  const problems = new Problems();
  const branches = planTree(root, problems);
  const loaded = await loadParts(partsIn(branches), problems, options);
  problems.throwIfAny();

  measure(branches, (part) => loaded.get(part)!.nodeCount);
  const trunk = branches.at(-1)!;
  for (const what of ['nodes', 'placements'] as const) {
    if (trunk[what] <= MAX_NODES) continue;
    refuse(
      `Node ${show(root.name)}: it expands to ${trunk[what]} ${what}; the limit is ${MAX_NODES}`,
    );
  }

  const originals = await findOriginals([...loaded.values()].flatMap(sourcesOf));
  const twins = groupIdentical(loaded, originals);
  const parts = twins.map(([first]) => loaded.get(first!)!);
  const ranges = parts.flatMap(({ storage }) => [...storage.values()]);
  const binary = new BinaryChunk(ranges, originals);
  const library = new Library(binary);
  const stamps = new Map(
    twins.flatMap((group, at) => {
      const stamp = library.add(parts[at]!);
      return group.map((part) => [part, stamp] as const);
    }),
  );

  const contents = { name: root.name, parts, library, binaryLength: binary.length };
  const json = (): Iterable<string> => documentJson(contents, new Expansion(trunk, stamps));
  const warnings = [...loaded.values()].flatMap((part) =>
    part.warnings.map((warning) => `${part.label}: ${warning}`),
  );
  return {
    ...packGlb(json, binary, () => nameLargest(parts)),
    warnings: [...new Set(warnings)],
    counts: { nodes: trunk.nodes, placements: trunk.placements, parts: parts.length },
  };
}

async function loadParts(
  parts: Set<Part>,
  problems: Problems,
  options: AssembleOptions,
): Promise<Map<Part, LoadedPart>> {
  const loaded = new Map<Part, LoadedPart>();
  // Failures are noted in the order of the parts, not of their reads, so that reports repeat.
  const outcomes = mapAhead(parts, async (part) => {
    const [outcome] = await Promise.allSettled([loadPart(part, options)]);
    return { part, outcome };
  });
  let done = 0;
  for await (const { part, outcome } of outcomes) {
    if (outcome.status === 'fulfilled') loaded.set(part, outcome.value);
    else problems.absorb(outcome.reason, part.label);
    options.onProgress?.(++done, parts.size);
  }
  return loaded;
}

function sourcesOf({ storage }: LoadedPart): Span[] {
  return [...new Set(storage.values().map((range) => range.source))];
}

/** Parts are identical when their JSON is, and so are the bytes that it refers to. */
function groupIdentical(loaded: Map<Part, LoadedPart>, originals: Map<Span, Span>): Part[][] {
  const ids = new Map(originals.keys().map((span, id) => [span, id]));
  const groups = Map.groupBy(loaded.keys(), (key) => {
    const part = loaded.get(key)!;
    const sources = sourcesOf(part).map((source) => ids.get(originals.get(source)!));
    return `${part.jsonDigest} ${sources.join()}`;
  });
  return [...groups.values()];
}

function nameLargest(parts: LoadedPart[]): string {
  return parts
    .map((part) => ({ part, bytes: sourcesOf(part).reduce((sum, { length }) => sum + length, 0) }))
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, 5)
    .map(({ part, bytes }) => `${part.label} with ${bytes} bytes`)
    .join(', ');
}
