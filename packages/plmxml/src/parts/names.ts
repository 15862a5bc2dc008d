import { createHash } from 'node:crypto';
import { show, type Report } from '../findings.js';
import type { Item } from './items.js';

const MAX_NAME = 254;
const MAX_DESCRIPTION = 256;

export const cut = (text: string, length: number): string =>
  text.slice(0, length).replace(/\p{Surrogate}$/u, '');

export const oneLine = (text: string): string => text.normalize().replaceAll(/\p{Cc}/gu, ' ');

export function describe(name: string): string {
  const text = name.normalize();
  return cut(text.length < 4 ? `Asset ${text}` : text, MAX_DESCRIPTION);
}

/** Hands out asset names that differ in more than letter case. */
export class Names {
  private readonly taken = new Set<string>();

  /**
   * Where AWS's names collide, all get a suffix. If one kept the plain name, a part added to a
   * later export could take over another's asset.
   */
  nameItems(items: Item[], report: Report): void {
    const groups = Map.groupBy(items, (item) => awsName(item.itemRevision).toLowerCase());
    for (const name of groups.keys()) this.taken.add(name);
    for (const group of groups.values()) {
      for (const item of group) {
        const name = (item.assetName = awsName(item.itemRevision));
        if (group.length === 1) continue;
        const hash = createHash('sha256').update(item.key).digest('hex');
        item.assetName = this.withSuffix(name, hash.slice(0, 8));
        const text = `${show(item.itemRevision)} got a suffix, as ${group.length} different parts would be named ${show(name)}`;
        report.warnings.add('renamed', item.at, text, item);
      }
    }
  }

  withSuffix(name: string, suffix: string): string {
    for (let tail = `~${suffix}`; ; tail = `~${tail}`) {
      const candidate = cut(name, MAX_NAME - tail.length) + tail;
      if (this.taken.has(candidate.toLowerCase())) continue;
      this.taken.add(candidate.toLowerCase());
      return candidate;
    }
  }
}

export function awsName(itemRevision: string): string {
  const name = cut(oneLine(itemRevision), MAX_NAME).replaceAll(/[<>:"/\\|?*]/g, '_');
  return name.replace(/[. ]+$/, '') || '_';
}
