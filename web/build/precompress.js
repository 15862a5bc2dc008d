import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

/** Large files are libraries, which seldom change, so they are compressed once. */
const LARGE = 500_000;
const CACHE = fileURLToPath(new URL('../../node_modules/.cache/vams/gzip', import.meta.url));

/** The gateway sends these copies as they are, and compresses nothing itself. */
export function precompress() {
  return {
    name: 'precompress',
    async writeBundle({ dir }) {
      await mkdir(CACHE, { recursive: true });
      const names = await readdir(dir, { recursive: true });
      const files = names.filter((name) => /\.(m?js|css|wasm)$/.test(name));
      await Promise.all(files.map((name) => compress(join(dir, name))));
    },
  };
}

async function compress(path) {
  const bytes = await readFile(path);
  const kept = bytes.length > LARGE && join(CACHE, createHash('sha1').update(bytes).digest('hex'));
  if (kept && existsSync(kept)) return copyFile(kept, `${path}.gz`);
  await writeFile(`${path}.gz`, await promisify(gzip)(bytes));
  if (!kept) return;
  const partial = `${kept}.${crypto.randomUUID()}`;
  await copyFile(`${path}.gz`, partial);
  await rename(partial, kept);
}
