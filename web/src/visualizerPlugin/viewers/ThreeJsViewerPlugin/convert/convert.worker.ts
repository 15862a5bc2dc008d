import './node.ts';
import { convert, type Source } from '@vams/convert';
import { expose, transfer } from 'comlink';

export interface Converted {
  glb: Uint8Array<ArrayBuffer>;
  warnings: string[];
}

export type Converter = typeof convertFile;

async function convertFile(
  path: string,
  bytes: Uint8Array,
  open: NonNullable<Source['open']>,
): Promise<Converted> {
  const { glb, warnings } = await convert({ path, bytes, open: (sibling) => open(sibling) });
  const buffer = glb.buffer as ArrayBuffer;
  return transfer({ glb: new Uint8Array(buffer, glb.byteOffset, glb.length), warnings }, [buffer]);
}

expose(convertFile);
