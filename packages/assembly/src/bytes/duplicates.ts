import { createHash } from 'node:crypto';
import { mapAhead } from '../ahead.js';
import { slice, stream, type Span } from './span.js';

const SAMPLE_BYTES = 4096;

/**
 * Maps each span to the first one with the same bytes. It reads as little as it can: spans are
 * told apart by their length, then by how they begin, and only then by all their bytes.
 */
export async function findOriginals(spans: Span[]): Promise<Map<Span, Span>> {
  const sameLength = withTwins(Map.groupBy(spans, (span) => span.length).values());
  const worthSampling = (group: Span[]): boolean =>
    group[0]!.length > SAMPLE_BYTES && !group.every(knownDigest);
  const sameStart = await split(sameLength.filter(worthSampling), (span) =>
    digest(slice(span, 0, SAMPLE_BYTES)),
  );
  const suspects = [...sameStart, ...sameLength.filter((group) => !worthSampling(group))];

  const originals = new Map(spans.map((span) => [span, span]));
  for (const group of await split(suspects, digest)) {
    for (const span of group) originals.set(span, group[0]!);
  }
  return originals;
}

function withTwins(groups: Iterable<Span[]>): Span[][] {
  return [...groups].filter((group) => group.length > 1);
}

async function split(groups: Span[][], keyOf: (span: Span) => Promise<string>): Promise<Span[][]> {
  const spans = groups.flat();
  const keys = await Array.fromAsync(mapAhead(spans, keyOf));
  return withTwins(Map.groupBy(spans, (span, at) => `${span.length} ${keys[at]}`).values());
}

function knownDigest({ file, length }: Span): string | undefined {
  return length === file.size ? file.sha256?.toLowerCase() : undefined;
}

async function digest(span: Span): Promise<string> {
  const known = knownDigest(span);
  if (known) return known;
  const hash = createHash('sha256');
  for await (const chunk of stream(span)) hash.update(chunk);
  return hash.digest('hex');
}
