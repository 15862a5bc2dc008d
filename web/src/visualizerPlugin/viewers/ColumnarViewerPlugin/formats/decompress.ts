import { formatSize } from '../../../../ui/format.ts';

type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

interface Compression {
  name: string;
  magic: number[];
  open: (packed: Bytes) => Promise<ReadableStream<Uint8Array>>;
}

const COMPRESSIONS: Compression[] = [
  {
    name: 'gzip',
    magic: [0x1f, 0x8b],
    open: async (packed) => packed.pipeThrough(new DecompressionStream('gzip')),
  },
  {
    name: 'bzip2',
    magic: [0x42, 0x5a, 0x68],
    open: async (packed) => (await import('@openpgp/unbzip2-stream')).default(packed),
  },
  {
    name: 'xz',
    magic: [0xfd, 0x37, 0x7a, 0x58, 0x5a],
    open: async (packed) => new (await import('xz-decompress')).default.XzReadableStream(packed),
  },
];

/** Bytes that are not compressed come back as they are. */
export async function decompress(
  bytes: Uint8Array<ArrayBuffer>,
  limit: number,
): Promise<Uint8Array> {
  const found = COMPRESSIONS.find(({ magic }) => magic.every((byte, at) => bytes[at] === byte));
  if (!found) return bytes;
  const reader = (await found.open(new Blob([bytes]).stream())).getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (;;) {
    const { done, value } = await reader.read().catch((cause: unknown) => {
      throw new Error(`The file's ${found.name} data is cut short or damaged.`, { cause });
    });
    if (done) break;
    size += value.length;
    if (size > limit)
      throw new Error(`Unpacked, the file has over ${formatSize(limit)}, too much to show.`);
    chunks.push(value);
  }
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
