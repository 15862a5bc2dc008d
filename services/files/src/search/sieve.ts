/** A word must be in this many samples before they say anything of its trigrams. */
const COMMON = 2;
/** Reading a trigram's list pays if it spares reading this share of the rows that are left. */
const WORTHWHILE = 0.25;

/**
 * A LIKE pattern that every text with this encoded word matches. The index reads the whole list of
 * each trigram in it, and those of a common word are long and much alike, so a few are chosen: the
 * ones that sift a sample of the texts best. Nothing for a rare word.
 */
export function sieveOf(word: string, sample: string[]): string | undefined {
  if (sample.filter((text) => text.includes(word)).length < COMMON) return undefined;
  const trigramAt = (at: number): string => word.slice(at, at + 3);
  let open = [...word.matchAll(/(?=[a-z\d]{3})/gi)].map(({ index }) => index);
  let passing = sample;
  const chosen: number[] = [];
  while (open.length > 0) {
    const best = open
      .map((at) => ({ at, left: passing.filter((text) => text.includes(trigramAt(at))) }))
      .reduce((a, b) => (b.left.length < a.left.length ? b : a));
    if (chosen.length > 0 && best.left.length > passing.length * (1 - WORTHWHILE)) break;
    chosen.push(best.at);
    passing = best.left;
    open = open.filter((at) => Math.abs(at - best.at) >= 3);
  }
  return ['', ...chosen.toSorted((a, b) => a - b).map(trigramAt), ''].join('%');
}
