import type { AssetParams } from '@vams/sdk';
import type { Command } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { requireConfirm } from '../../options/confirm.js';
import { overlay, withJsonBody } from '../../options/json-input.js';
import { required } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';

export const removalCommands: CommandGroup = (group, define) => {
  const command = (name: string, summary: string): Command =>
    withJsonBody(
      group
        .command(`${name} [asset-id]`)
        .description(summary)
        .option('-d, --database <id>', 'Its database (required)')
        .option('--reason <text>', 'For the audit log'),
    );
  define(command('archive', 'Hide an asset, and keep all that it has'), archive);
  define(command('unarchive', 'Bring an archived asset back'), unarchive);
  define(
    command(
      'delete',
      'Delete an asset for good, with its files, versions, metadata and links',
    ).option('--confirm', 'Really delete it (required)'),
    remove,
  );
};

interface Options {
  database?: string;
  reason?: string;
  confirm?: boolean;
  jsonInput?: object;
}

function read(
  options: Options,
  [operand]: string[],
): { asset: AssetParams; reason?: string; confirmed?: boolean } {
  const { databaseId, assetId, reason, confirmPermanentDelete } = overlay(options.jsonInput, {
    databaseId: options.database,
    assetId: operand,
    reason: options.reason,
    confirmPermanentDelete: options.confirm,
  });
  const asset = {
    databaseId: required(databaseId, '--database'),
    assetId: required(assetId, "The asset's ID"),
  };
  return { asset, reason, confirmed: confirmPermanentDelete };
}

async function archive(options: Options, { connect, operands }: Context): Promise<Result> {
  const { asset, reason } = read(options, operands);
  const json = await connect().assets.archive(asset, { reason });
  return { json, lines: [`Archived the asset ${asset.assetId}`] };
}

async function unarchive(options: Options, { connect, operands }: Context): Promise<Result> {
  const { asset, reason } = read(options, operands);
  const json = await connect().assets.unarchive(asset, { reason });
  return { json, lines: [`Unarchived the asset ${asset.assetId}`] };
}

async function remove(options: Options, { connect, operands }: Context): Promise<Result> {
  const { asset, reason, confirmed } = read(options, operands);
  requireConfirm(confirmed, `the asset ${asset.assetId} for good`);
  const json = await connect().assets.delete(asset, { confirmPermanentDelete: true, reason });
  return { json, lines: [`Deleted the asset ${asset.assetId}`] };
}
