import { createHash } from 'node:crypto';
import { mapAhead } from '../ahead.js';
import { read, SAMPLE_BYTES, sampleOf, slice, stream, type Span } from './span.js';

/**
 * Maps each span to the first one with the same bytes. It reads as little as it can: spans are
 * told apart by their length, then by how they begin, and only then by all their bytes.
 */
export async function findOriginals(spans: Span[]): Promise<Map<Span, Span>> {
  const sameLength = withTwins(Map.groupBy(spans, (span) => span.length).values());
  const worthSampling = (group: Span[]): boolean =>
    group[0]!.length > SAMPLE_BYTES && !group.every(knownDigest);
  const sameStart = await split(
    sameLength.filter(worthSampling),
    (span) => span.sample,
    async (span) => sampleOf(await read(slice(span, 0, SAMPLE_BYTES))),
  );
  const suspects = [...sameStart, ...sameLength.filter((group) => !worthSampling(group))];

  const originals = new Map(spans.map((span) => [span, span]));
  for (const group of await split(suspects, knownDigest, digest)) {
    for (const span of group) originals.set(span, group[0]!);
  }
  return originals;
}

function withTwins(groups: Iterable<Span[]>): Span[][] {
  return [...groups].filter((group) => group.length > 1);
}

/** Divides groups by a key, which is read only for the spans that do not come with it. */
async function split<Key extends string | number | undefined>(
  groups: Span[][],
  knownKey: (span: Span) => Key,
  readKey: (span: Span) => Promise<Key>,
): Promise<Span[][]> {
  const spans = groups.flat();
  const unknown = spans.filter((span) => knownKey(span) === undefined);
  const keys = new Map(
    await Array.fromAsync(mapAhead(unknown, async (span) => [span, await readKey(span)] as const)),
  );
  const keyOf = (span: Span): string => `${span.length} ${knownKey(span) ?? keys.get(span)}`;
  return withTwins(Map.groupBy(spans, keyOf).values());
}

function knownDigest({ file, length }: Span): string | undefined {
  return length === file.size && file.sha256 ? file.sha256.toLowerCase() : undefined;
}

async function digest(span: Span): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of stream(span)) hash.update(chunk);
  return hash.digest('hex');
}
