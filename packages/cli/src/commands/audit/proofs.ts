import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { PUBLIC_KEY } from '@vams/audit-chain';
import type { AuditVerifyQuery } from '@vams/sdk';
import { InvalidArgumentError, Option } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { CliError, EXIT_CODES, usageError } from '../../failure.js';
import { bodyOf } from '../../local/download.js';
import { systemReason } from '../../local/errors.js';
import { commaList } from '../../options/values.js';
import { fieldLines } from '../../terminal/fields.js';
import type { Result } from '../../terminal/terminal.js';
import { count, table } from '../../terminal/text.js';
import { checkExportFile } from './export-file.js';
import { type FilterOptions, filterOf, moment, STREAM, withFilter } from './filter.js';

export const proofCommands: CommandGroup = (group, define) => {
  define(
    group.command('status').description('Show how far each stream is signed, and the public key'),
    status,
  );
  define(
    group
      .command('verify')
      .description('Check that no event was edited, removed, moved or cut off')
      .option(...STREAM)
      .option('--from <time>', 'Only what was recorded since about then', moment)
      .addOption(
        new Option('--file <path>', 'Check an export instead, without a server').conflicts([
          'stream',
          'from',
        ]),
      )
      .option('--public-key <hex>', 'With --file: a key to trust. May be repeated', publicKeys),
    verify,
  );
  define(
    withFilter(group.command('export').description('Save events as signed NDJSON')).requiredOption(
      '-o, --output <path>',
      'The file to write',
    ),
    save,
  );
};

function publicKeys(text: string, earlier?: string[]): string[] {
  const keys = commaList(text, earlier);
  if (keys.length > 0 && keys.every((key) => PUBLIC_KEY.test(key))) return keys;
  throw new InvalidArgumentError('It must be 64 hex digits, as "audit status" shows.');
}

async function status(_options: object, { connect }: Context): Promise<Result> {
  const json = await connect().audit.chains();
  const [present, ...former] = json.publicKeys;
  const fields = fieldLines({
    'Public key': present,
    'Former keys': former.join(', '),
    Retention: count(json.retentionDays, 'day'),
  });
  const streams = table(json.streams, {
    Stream: (chain) => chain.stream,
    'Last event': (chain) => chain.sequence,
    'Signed through': (chain) => chain.signedThrough,
    'Signed at': (chain) => chain.signedAt,
    Expired: (chain) => chain.expiredThrough,
  });
  return { json, lines: [...fields, '', ...streams] };
}

async function verify(
  { file, publicKey, stream, from }: AuditVerifyQuery & { file?: string; publicKey?: string[] },
  { connect, terminal }: Context,
): Promise<Result> {
  if (file === undefined) {
    if (publicKey) throw usageError('--public-key goes with --file');
    const json = await connect().audit.verify({ stream, from });
    const problems = json.streams.flatMap((each) => each.problems.map(({ message }) => message));
    return verdict(json, problems, 'The audit log');
  }
  const json = await checkExportFile(file, publicKey);
  if (!publicKey) {
    const named = `the key that it names itself, ${json.publicKeys.join(', ')}`;
    terminal.warn(`The file was checked with ${named}. Give --public-key to prove who signed it`);
  }
  return verdict(json, json.problems, file);
}

function verdict(json: { ok: boolean; events: number }, problems: string[], what: string): Result {
  const checked = `${count(json.events, 'event')} checked`;
  if (json.ok) return { json, lines: [`${what} is intact: ${checked}`] };
  const lines = [`${what} is NOT intact: ${checked}`, ...problems.map((each) => `  - ${each}`)];
  return { json, lines, exitCode: EXIT_CODES.failed };
}

/** A broken chain is saved too, as evidence. Only a download that fails leaves nothing. */
async function save(
  options: FilterOptions & { output: string },
  context: Context,
): Promise<Result> {
  const { output } = options;
  const response = await context.connect().audit.export(filterOf(options));
  const draft = join(dirname(output), `.${randomUUID()}.part`);
  try {
    await pipeline(bodyOf(response), createWriteStream(draft, { flags: 'wx', mode: 0o600 }));
    await rename(draft, output);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    const message = `Cannot write ${output}: ${systemReason(error)}`;
    throw new CliError('invalid', 'UNWRITABLE_FILE', message);
  } finally {
    await rm(draft, { force: true }).catch(() => {});
  }
  const report = await checkExportFile(output);
  const result = verdict(report, report.problems, 'It');
  return {
    ...result,
    json: { path: output, ...report },
    lines: [`Saved ${output}`, ...result.lines],
  };
}
