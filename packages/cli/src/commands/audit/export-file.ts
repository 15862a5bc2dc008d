import { createReadStream } from 'node:fs';
import { checkExport, type ExportReport, NotAnExport } from '@vams/audit-chain';
import { decodeStream } from '@vams/text';
import { CliError } from '../../failure.js';
import { unreadable } from '../../local/errors.js';

/** Several times the longest event, whose details an export holds twice. */
const MAX_LINE_LENGTH = 32 * 1024 ** 2;

export async function checkExportFile(path: string, publicKeys?: string[]): Promise<ExportReport> {
  try {
    return await checkExport(linesOf(path), publicKeys);
  } catch (error) {
    if (!(error instanceof NotAnExport)) throw unreadable(path, error);
    throw new CliError('invalid', 'NOT_AN_EXPORT', `${path} is no audit export: ${error.message}`);
  }
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = '';
  for await (const text of decodeStream(createReadStream(path), () => 'utf-8')) {
    const lines = text.split(/\r\n?|\n/);
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
    if (rest.length > MAX_LINE_LENGTH) throw new NotAnExport('it has a line that is far too long');
  }
  yield rest;
}
