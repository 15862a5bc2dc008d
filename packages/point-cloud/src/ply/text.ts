import { decodeStream, markedEncoding, TextDecodingError } from '@vams/text';
import { readPart, type Source } from '../bytes.js';
import { PointCloudError } from '../cloud.js';

const READ_BYTES = 2 ** 16;

/** Unless the file is UTF-16 or UTF-32, a character is a byte: only comments are ever not ASCII. */
export async function* textOf(source: Source): AsyncGenerator<string> {
  const encoding = markedEncoding(readPart(source, 0, Math.min(4, source.size), 'its start'));
  if (!encoding || encoding === 'utf-8') {
    for await (const bytes of blocksOf(source)) yield bytes.toString('latin1');
    return;
  }
  try {
    yield* decodeStream(blocksOf(source), () => encoding);
  } catch (cause) {
    if (!(cause instanceof TextDecodingError)) throw cause;
    throw new PointCloudError(`it is not valid ${encoding} text`, { cause });
  }
}

async function* blocksOf(source: Source): AsyncGenerator<Buffer> {
  for (let at = 0; at < source.size; at += READ_BYTES) {
    yield readPart(source, at, Math.min(READ_BYTES, source.size - at), 'its text');
  }
}

/** Many lines at a time, since awaiting each would take longer than parsing it. */
export async function* linesOf(source: Source): AsyncGenerator<string[]> {
  let rest = '';
  for await (const text of textOf(source)) {
    const lines = (rest + text).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop()!;
    if (rest.length > READ_BYTES) throw new PointCloudError('it has a line of more than 64 KiB');
    yield lines;
  }
  yield [rest];
}
