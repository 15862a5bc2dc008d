import { action } from '../assets/action.js';
import type { Run } from './run.js';

const LINKS_PER_EVENT = 100;

export interface LinkChange {
  parentId: string;
  assetLinkId: string;
  childAssetId: string;
  alias: string;
  /** The names of metadata items. */
  written?: string[];
  removed?: string[];
}

/** The links of one parent share an event, or they would be three quarters of all that is logged. */
export function recordLinks(
  { actor, databaseId, dryRun, emit }: Run,
  type: 'asset_links_created' | 'asset_links_deleted' | 'asset_links_metadata_updated',
  changes: LinkChange[],
): void {
  if (dryRun) return;
  for (const [assetId, own] of Map.groupBy(changes, ({ parentId }) => parentId)) {
    for (let at = 0; at < own.length; at += LINKS_PER_EVENT) {
      const links = own.slice(at, at + LINKS_PER_EVENT).map(({ parentId: _id, ...link }) => link);
      emit(action(actor, type, { databaseId, assetId, links }));
    }
  }
}
