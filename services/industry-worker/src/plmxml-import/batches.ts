import type {
  BundledFile,
  ImportBatch,
  ImportedFile,
  ImportedLink,
  NewMetadataItem,
  PlmXmlBatch,
} from '@vams/contracts';
import type { FindingCode, Link, Part, PlmExport } from '@vams/plmxml';
import type { TaskInput } from './protocol.js';
import { STAGES } from './stages.js';

/** What fills a batch. Each takes well under a second, unless its files are large. */
const FULL = {
  assets: 500,
  links: 2000,
  children: 10_000,
  items: 4000,
  valueLength: 4_000_000,
  files: 250,
  fileBytes: 256 * 1024 ** 2,
};

const NO_WORK: ImportBatch = {
  assets: [],
  metadata: [],
  files: [],
  onlyChildren: [],
  links: [],
  linkMetadata: [],
};

/** These say nothing against the rest of the export. */
const OF_GEOMETRY = new Set<FindingCode>(['missing-geometry', 'ambiguous-geometry']);

type Staged = [stage: number, work: PlmXmlBatch];

/** The batches of an export, in the order in which they are to be done. */
export function* toBatches(model: PlmExport, input: TaskInput): Generator<Staged> {
  const { parts, links } = model;
  // What seems to be gone from an export that has faults may only have been unreadable.
  const sound = model.problems.every(({ code }) => OF_GEOMETRY.has(code));
  // A part with neither children nor geometry may be a mere mention of one in another export.
  const isComplete = (part: Part): boolean => sound && (part.childrenKnown || !!part.geometry);
  const tops = new Set(model.topLevel.map(({ assetName }) => assetName));

  const assets = parts.map(({ assetName: name, description }) => ({
    name,
    description,
    root: tops.has(name),
  }));
  yield* cut(STAGES.assets, 'assets', assets, () => 1 / FULL.assets);

  // A file changes its asset's type, and the search entry is cheaper to rewrite without metadata.
  yield* fileBatches(parts, input, isComplete);

  const metadata = parts.map((part) => ({
    assetName: part.assetName,
    items: toItems(part.metadata),
    complete: isComplete(part),
  }));
  yield* cut(STAGES.contents, 'metadata', metadata, ({ items }) => shareOf(items, FULL.assets));

  const byParent = Map.groupBy(links, ({ parent }) => parent);
  const parents = parts
    .filter((part) => sound && part.childrenKnown)
    .map(({ assetName: parent }) => ({
      parent,
      children: (byParent.get(parent) ?? []).map(({ child: name, alias }) => ({ name, alias })),
    }));
  yield* cut(STAGES.contents, 'onlyChildren', parents, ({ children }) =>
    Math.max(1 / FULL.links, children.length / FULL.children),
  );

  const bare = links.map((link) => toLink(link, [], sound));
  yield* cut(STAGES.links, 'links', bare, () => 1 / FULL.links);

  const described = links.map((link) => toLink(link, linkItems(link), sound));
  yield* cut(STAGES.linkMetadata, 'linkMetadata', described, ({ items }) =>
    shareOf(items, FULL.links),
  );
}

function* fileBatches(
  parts: Part[],
  { files: bundled, uploadXml }: TaskInput,
  isComplete: (part: Part) => boolean,
): Generator<Staged> {
  const byPath = new Map(bundled.map((file) => [file.path, file]));
  const assets = parts.map((part) => {
    const geometry = part.geometry?.files ?? [];
    const paths = [...new Set([...geometry, ...(uploadXml ? part.rootOf : [])])];
    const sources = paths.map((path) => byPath.get(path)!);
    const complete = isComplete(part) && part.geometry?.files.length !== 0;
    return { assetName: part.assetName, files: toFiles(sources, geometry), complete, sources };
  });
  const share = ({ files }: { files: ImportedFile[] }): number =>
    files.reduce((sum, { size }) => sum + 1 / FULL.files + size / FULL.fileBytes, 1 / FULL.links);
  for (const files of chunks(assets, share)) {
    const sources = files.flatMap((asset) => asset.sources);
    yield [STAGES.contents, { batch: { ...NO_WORK, files }, sources }];
  }
}

/** A file goes to the asset's root, unless another of its name is there already. */
function toFiles(sources: BundledFile[], geometry: string[]): ImportedFile[] {
  const taken = new Set<string>();
  return sources.map(({ path, size, sha256 = '' }) => {
    const name = path.slice(path.lastIndexOf('/') + 1).normalize('NFC');
    const place = taken.has(name) ? path : name;
    taken.add(name);
    return { path: `/${place}`, size, sha256, document: !geometry.includes(path) };
  });
}

function toLink(link: Link, items: NewMetadataItem[], complete: boolean): ImportedLink {
  return { parent: link.parent, child: link.child, alias: link.alias, items, complete };
}

function linkItems({ matrix, userData }: Link): NewMetadataItem[] {
  if (!matrix) return toItems(userData);
  const value = JSON.stringify([0, 4, 8, 12].map((start) => matrix.slice(start, start + 4)));
  return [{ name: 'Matrix', value, type: 'matrix4x4' }, ...toItems(userData)];
}

/** Without a type, so that a schema may give one. */
function toItems(values: Record<string, string>): NewMetadataItem[] {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}

function shareOf(items: NewMetadataItem[], owners: number): number {
  const length = items.reduce((sum, { value }) => sum + value.length, 0);
  return Math.max(1 / owners, items.length / FULL.items, length / FULL.valueLength);
}

function* cut<List extends keyof ImportBatch>(
  stage: number,
  list: List,
  entries: ImportBatch[List][number][],
  share: (entry: ImportBatch[List][number]) => number,
): Generator<Staged> {
  for (const chunk of chunks(entries, share)) {
    yield [stage, { batch: { ...NO_WORK, [list]: chunk }, sources: [] }];
  }
}

/** `share` says how much of a chunk an entry fills. */
function* chunks<Entry>(entries: Entry[], share: (entry: Entry) => number): Generator<Entry[]> {
  let start = 0;
  let filled = 0;
  for (const [index, entry] of entries.entries()) {
    filled += share(entry);
    if (filled < 1 && index < entries.length - 1) continue;
    yield entries.slice(start, index + 1);
    [start, filled] = [index + 1, 0];
  }
}
