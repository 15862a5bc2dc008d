import { type BuildChange, BuildChangeKind as Kind } from '@vams/contracts';
import { type CataloguedAsset, idOf } from '../parts/catalogue.js';
import { readPlacements } from '../parts/link-transform.js';
import type { Survey, Surveyed } from './survey.js';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Its message goes on from the asset's name. */
type Change = Omit<BuildChange, 'asset' | 'assetName'>;

/** All that would make a new build differ from the recorded one, as far as the caller may see. */
export function findChanges(survey: Survey): BuildChange[] {
  return survey.assets.flatMap((surveyed) => {
    const { databaseId, assetId, name: assetName } = surveyed.recorded;
    return Array.from(changesOf(surveyed, survey), (change) => ({
      ...change,
      asset: { databaseId, assetId },
      assetName,
      message: `${surveyed.label}: ${change.message}`,
    }));
  });
}

function* changesOf(surveyed: Surveyed, survey: Survey): Generator<Change> {
  const { now } = surveyed;
  if (!now) {
    yield { kind: Kind.UNAVAILABLE, message: 'it has been deleted, or you may not read it' };
  } else if (now.archived) {
    yield { kind: Kind.ARCHIVED, message: 'it has been archived' };
  } else {
    yield* fileChanges(surveyed, now);
    yield* linkChanges(surveyed, now, survey);
  }
}

function* fileChanges({ files }: Surveyed, asset: CataloguedAsset): Generator<Change> {
  for (const { key: path, sha256, now } of files) {
    if (!now) {
      yield { kind: Kind.DELETED, path, message: `${path} has been deleted` };
      continue;
    }
    const file = { path, currentPath: now.path, currentVersionId: now.currentVersionId };
    if (now.archived) yield { ...file, kind: Kind.ARCHIVED, message: `${path} has been archived` };
    if (now.path !== path) {
      yield { ...file, kind: Kind.MOVED, message: `${path} has moved to ${now.path}` };
    }
    if (now.currentSha256 !== sha256) {
      yield { ...file, kind: Kind.NEW_VERSION, message: `${path} has a new version` };
    }
  }
  const known = new Set(files.map(({ now }) => now?.path));
  for (const currentPath of asset.models.filter((path) => !known.has(path))) {
    yield { kind: Kind.ADDED, currentPath, message: `${currentPath} would now be used` };
  }
}

/** A link to an asset that is hidden, deleted or archived is told of only through that asset. */
function* linkChanges(
  { recorded }: Surveyed,
  parent: CataloguedAsset,
  { assets, catalogued }: Survey,
): Generator<Change> {
  const before = new Map<string, Link>();
  for (const { child: place, alias, matrix } of recorded.links) {
    const child = assets[place]!.now;
    if (child && !child.archived) before.set(keyOf(child, alias), { child, alias, matrix });
  }
  const placements = readPlacements(parent.links.map(({ metadata }) => metadata));
  for (const [at, { child: place, alias }] of parent.links.entries()) {
    const child = catalogued[place]!;
    if (child.archived) continue;
    const was = before.get(keyOf(child, alias));
    before.delete(keyOf(child, alias));
    const { matrix = IDENTITY, fault } = placements[at]!;
    if (!was) {
      yield toChange(Kind.LINK_ADDED, { child, alias }, 'is new');
    } else if (fault || String(matrix) !== String(was.matrix ?? IDENTITY)) {
      yield toChange(Kind.LINK_TRANSFORMED, was, 'has another transform');
    }
  }
  for (const link of before.values()) yield toChange(Kind.LINK_REMOVED, link, 'has been removed');
}

interface Link {
  child: CataloguedAsset;
  alias?: string;
  matrix?: number[];
}

function keyOf(child: CataloguedAsset, alias = ''): string {
  return `${idOf(child.ref)}/${alias}`;
}

function toChange(kind: Kind, { child, alias }: Link, fate: string): Change {
  const message = `the link to "${child.name}"${alias ? ` as "${alias}"` : ''} ${fate}`;
  return { kind, child: child.ref, alias, message };
}
