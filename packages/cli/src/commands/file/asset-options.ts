import type { AssetParams } from '@vams/sdk';
import type { Command } from 'commander';
import { withJsonOptions } from '../../options/json-input.js';
import { required } from '../../options/values.js';

export interface AssetOptions {
  database?: string;
  asset?: string;
}

/** Every `file` command names its asset, by options or in `--json-input`. */
export function withAsset(command: Command, spellings: Record<string, string> = {}): Command {
  command
    .option('-d, --database <id>', 'The ID of the database (required)')
    .option('-a, --asset <id>', 'The ID of the asset (required)');
  return withJsonOptions(command, { database_id: '--database', asset_id: '--asset', ...spellings });
}

export function assetOf({ database, asset }: AssetOptions): AssetParams {
  return { databaseId: required(database, '--database'), assetId: required(asset, '--asset') };
}
