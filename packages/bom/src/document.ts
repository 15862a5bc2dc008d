import { isObject, pickFields } from './fields.js';
import { BomError, Findings, show, type Report } from './findings.js';
import { parseJson, parseJsonKeepingDigits } from './json.js';

const MAX_ENTRIES = 1_000_000;

const SOURCE_FIELDS = ['source', 'storage'] as const;
const NODE_FIELDS = ['node', 'source', 'parent_node', 'matrix', 'bomdata'] as const;
const NAME_FIELDS = ['node', 'source', 'parent_node'] as const;

/** An element of one of the two lists, with its keys in their proper spelling. */
type Entry<Name extends string> = { place: string; fields: Partial<Record<Name, unknown>> };
export type SourceEntry = Entry<(typeof SOURCE_FIELDS)[number]>;
export type NodeEntry = Entry<(typeof NODE_FIELDS)[number]>;

interface BomDocument {
  sources: SourceEntry[];
  nodes: NodeEntry[];
}

/** Finds the two lists of a BOM. Throws if they are not there, since nothing else can be checked. */
export function readDocument(text: string, report: Report): BomDocument {
  const document = documentOf(parseJson(text), report);
  restoreDigits(document, text);
  return document;
}

function documentOf(json: unknown, report: Report): BomDocument {
  if (!isObject(json)) {
    throw new BomError([
      `The file must hold an object with "sources" and "scene", not ${show(json)}`,
    ]);
  }
  const { sources, scene } = pickFields(json, ['sources', 'scene'], 'The file', report).fields;
  const nodes = isObject(scene)
    ? pickFields(scene, ['nodes'], 'scene', report).fields.nodes
    : undefined;
  const faults = [...listFaults('sources', sources), ...listFaults('scene.nodes', nodes)];
  if (!Array.isArray(sources) || !Array.isArray(nodes) || faults.length) throw new BomError(faults);
  if (nodes.length === 0)
    throw new BomError(['"scene.nodes" is empty: there is nothing to assemble']);

  const ignored = new Set<string>();
  const document = {
    sources: entriesOf(sources, 'sources', SOURCE_FIELDS, report),
    nodes: entriesOf(nodes, 'scene.nodes', NODE_FIELDS, report, ignored),
  };
  // A misspelt "parent_node" or "matrix" would otherwise change the assembly unnoticed.
  for (const key of ignored) {
    report.warnings.add('unknown fields', `The node field ${show(key)} is unknown and was ignored`);
  }
  return document;
}

function listFaults(path: string, list: unknown): string[] {
  if (!Array.isArray(list)) return [`"${path}" must be a list, but is ${show(list)}`];
  if (list.length <= MAX_ENTRIES) return [];
  return [`"${path}" has ${list.length} entries; the limit is ${MAX_ENTRIES}`];
}

function entriesOf<Name extends string>(
  list: unknown[],
  path: string,
  names: readonly Name[],
  report: Report,
  ignored?: Set<string>,
): Entry<Name>[] {
  return list.flatMap((element, index) => {
    const place = `${path}[${index}]`;
    if (!isObject(element)) {
      report.problems.add('bad entries', `${place} must be an object, but is ${show(element)}`);
      return [];
    }
    const { fields, unknownKeys } = pickFields(element, names, place, report);
    for (const key of unknownKeys) ignored?.add(key);
    return { place, fields };
  });
}

/**
 * As doubles, the IDs 9007199254740992 and 9007199254740993 are one, and so are 1.1 and 1.10.
 * Such names get back the digits they were written with. That takes a slow second parse, which
 * other files are spared.
 */
function restoreDigits(document: BomDocument, text: string): void {
  let written: BomDocument | undefined;
  for (const list of ['sources', 'nodes'] as const) {
    for (const [index, { fields }] of (document[list] as NodeEntry[]).entries()) {
      for (const name of NAME_FIELDS) {
        if (typeof fields[name] !== 'number' || Number.isSafeInteger(fields[name])) continue;
        written ??= documentOf(parseJsonKeepingDigits(text), {
          problems: new Findings(),
          warnings: new Findings(),
        });
        fields[name] = (written[list][index] as NodeEntry).fields[name];
      }
    }
  }
}
