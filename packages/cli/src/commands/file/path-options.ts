import type { AssetParams } from '@vams/sdk';
import type { Command } from 'commander';
import { required } from '../../options/values.js';
import { assetOf, type AssetOptions, withAsset } from './asset-options.js';

export interface PathOptions extends AssetOptions {
  path?: string;
}

/** For a command that acts on one path of an asset. */
export function withPath(
  command: Command,
  what: string,
  spellings: Record<string, string> = {},
): Command {
  return withAsset(command, { file_path: '--path', ...spellings }).option(
    '-p, --path <path>',
    `${what} (required)`,
  );
}

export function targetOf(options: PathOptions): [AssetParams, string] {
  return [assetOf(options), required(options.path, '--path')];
}
