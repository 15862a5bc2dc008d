import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serveTask } from '../sandbox/task.js';
import { toAttributes } from './attributes.js';
import { extensionOf, kindsOf } from './kinds/index.js';
import { type Made, PartlyRead, type Subject } from './kinds/kind.js';
import type {
  MadeFile,
  PreviewFault,
  PreviewHost,
  PreviewInput,
  PreviewOutput,
} from './protocol.js';

serveTask<PreviewInput, PreviewOutput | PreviewFault, PreviewHost>(async (input, host) => {
  try {
    const made = await preview({ ...input, extension: extensionOf(input.path), host });
    return await toOutput(made, input.folder);
  } catch (error) {
    return toFault(error);
  }
});

async function preview(file: Subject): Promise<Made> {
  if (file.size === 0) throw new Error('the file is empty');
  for (const entry of kindsOf(file.path)) {
    const kind = await entry.load();
    if (!kind.claims || (await kind.claims(file))) return kind.preview(file);
  }
  throw new Error(`there are no previews of this kind of ${file.extension} file`);
}

async function toOutput(made: Made, folder: string): Promise<PreviewOutput> {
  const { facts, thumbnail, auxiliary = [], warnings = [] } = made;
  const output: PreviewOutput = { attributes: toAttributes(facts), auxiliary: [], warnings };
  for (const file of auxiliary) output.auxiliary.push(await measured(file));
  if (thumbnail) {
    const { bytes, extension: name, contentType } = thumbnail;
    const localPath = join(folder, `thumbnail${name}`);
    await writeFile(localPath, bytes);
    output.thumbnail = await measured({ name, localPath, contentType });
  }
  return output;
}

async function measured(file: Omit<MadeFile, 'size' | 'sha256'>): Promise<MadeFile> {
  const hash = createHash('sha256');
  const stream = createReadStream(file.localPath, { highWaterMark: 2 ** 20 });
  for await (const chunk of stream) hash.update(chunk as Buffer);
  return { ...file, size: stream.bytesRead, sha256: hash.digest('hex') };
}

function toFault(error: unknown): PreviewFault {
  const cause = error instanceof PartlyRead ? error.cause : error;
  // A full disk is no fault of the file, so the work is tried again.
  if (cause instanceof Error && 'syscall' in cause) throw cause;
  // WebAssembly that has trapped, or thrown a bare number, is in no state to go on.
  if (!(cause instanceof Error) || cause.name === 'RuntimeError') {
    return {
      code: 'CONVERTER_CRASHED',
      problem: `the converter crashed (${String(cause)})`,
      spent: true,
    };
  }
  const attributes = error instanceof PartlyRead ? toAttributes(error.facts) : undefined;
  return { code: 'UNREADABLE_FILE', problem: cause.message, spent: false, attributes };
}
