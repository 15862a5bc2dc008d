import type { BomNode } from '@vams/bom';

/** Leaves room for two of them in a file name of 255 bytes. */
const MAX_WORD_LENGTH = 100;

/** The names that AWS's client gives its files: ASCII letters, digits, spaces, `_` and `-`. */
function safe(name: string): string {
  const plain = name.replaceAll(/[^\w -]/gu, '_').replaceAll(/^[ _]+|(?<![ _])[ _]+$/g, '');
  return plain.slice(0, MAX_WORD_LENGTH) || 'node';
}

/** A file name for each root. They differ even where letter case does not count. */
export function outputNames(roots: readonly Pick<BomNode, 'id' | 'source'>[]): string[] {
  const taken = new Set<string>();
  return roots.map(({ id, source }) => {
    const stem = `${safe(source)}_root_${safe(id)}`;
    let unique = stem;
    for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${stem}_${copy}`;
    taken.add(unique.toLowerCase());
    return `${unique}_combined.glb`;
  });
}

/** The name under which the BOM is kept beside its results. */
export function bomFileName(given: string): string {
  const name = given.split(/[/\\]/).at(-1) ?? '';
  return /\.json$/i.test(name) ? name : `${name || 'bom'}.json`;
}

export function nodeName(node: BomNode, parent: BomNode | undefined): string {
  return parent ? `${node.source}__alias_${parent.id}_${node.id}` : node.source;
}
