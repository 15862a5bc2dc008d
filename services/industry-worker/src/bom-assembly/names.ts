import type { BomNode } from '@vams/bom';
import { safe } from '../building/names.js';
import { RECORD_NAME } from '../building/plan.js';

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
  const json = /\.json$/i.test(name) ? name : `${name || 'bom'}.json`;
  return json.toLowerCase() === RECORD_NAME ? `bom-${json}` : json;
}

export function nodeName(node: BomNode, parent: BomNode | undefined): string {
  return parent ? `${node.source}__alias_${parent.id}_${node.id}` : node.source;
}
