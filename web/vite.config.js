import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { packageFolders } from './build/package-folders.js';

/** The gateway sends these copies as they are, and compresses nothing itself. */
const precompress = {
  name: 'precompress',
  async writeBundle({ dir }) {
    const names = await readdir(dir, { recursive: true });
    const files = names.filter((name) => /\.(m?js|css|wasm)$/.test(name));
    await Promise.all(
      files.map(async (name) => {
        const path = join(dir, name);
        await writeFile(`${path}.gz`, await promisify(gzip)(await readFile(path)));
      }),
    );
  },
};

export default defineConfig({
  base: '/app/',
  plugins: [react(), packageFolders(), precompress],
  // The gateway puts a new nonce in this place for each page.
  html: { cspNonce: '__NONCE__' },
  worker: { format: 'es' },
  build: {
    // `assets` is the address of a page.
    assetsDir: 'static',
    manifest: true,
    reportCompressedSize: false,
    // Viewers are large, and load only when they are opened.
    chunkSizeWarningLimit: 2000,
    assetsInlineLimit: 0,
  },
  server: { proxy: { '^/(?!app/)': process.env.VAMS_URL ?? 'http://127.0.0.1:8080' } },
});
