import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, type InputFile, type Part } from '@vams/assembly';
import { groups, partName, type Size } from './workload.ts';

const CHUNK_BYTES = 1 << 18;

/** Like `cat`, this reads into memory whose last contents have been written out. */
const spare: ArrayBufferLike[] = [];

function allocate(length: number): Buffer {
  if (length < CHUNK_BYTES / 2) return Buffer.allocUnsafe(length);
  return Buffer.from(spare.pop() ?? new ArrayBuffer(CHUNK_BYTES), 0, length);
}

/** Blocking calls, since this process has nothing else to do meanwhile. */
function openFile(path: string): InputFile {
  return {
    size: statSync(path).size,
    async *read(start, end) {
      const file = openSync(path, 'r');
      try {
        for (let position = start; position < end; position += CHUNK_BYTES) {
          const buffer = allocate(Math.min(CHUNK_BYTES, end - position));
          yield buffer.subarray(0, readSync(file, buffer, { position }));
        }
      } finally {
        closeSync(file);
      }
    },
  };
}

export async function run(folder: string, output: string, size: Size): Promise<void> {
  const parts = Array.from({ length: size.parts }, (_, part): Part => ({
    label: partName(part),
    path: `/${partName(part)}`,
    open: async (path) => openFile(join(folder, path)),
  }));
  const assembly = await assemble({
    name: 'product',
    children: groups(size).map(({ uses, ...group }) => ({
      ...group,
      children: uses.map(({ name, matrix, part }) => ({ name, matrix, parts: [parts[part]!] })),
    })),
  });
  const file = openSync(output, 'w');
  for await (const chunk of assembly.bytes()) {
    writeFileSync(file, chunk);
    if (chunk.buffer.byteLength === CHUNK_BYTES) spare.push(chunk.buffer);
  }
  closeSync(file);
}
