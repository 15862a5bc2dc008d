import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { nodeInWorkers } from './build/node-in-workers.js';
import { packageFolders } from './build/package-folders.js';
import { precompress } from './build/precompress.js';

export default defineConfig({
  base: '/app/',
  plugins: [react(), packageFolders(), precompress()],
  // The gateway puts a new nonce in this place for each page.
  html: { cspNonce: '__NONCE__' },
  worker: { format: 'es', plugins: () => [nodeInWorkers()] },
  build: {
    // `assets` is the address of a page.
    assetsDir: 'static',
    manifest: true,
    reportCompressedSize: false,
    // Viewers are large, and load only when they are opened.
    chunkSizeWarningLimit: 2000,
    assetsInlineLimit: 0,
    rolldownOptions: {
      checks: { pluginTimings: false },
      output: {
        codeSplitting: {
          groups: [
            { name: 'shell', tags: ['$initial'], priority: 1 },
            // Nearly every visit passes these, and one file packs better than sixty small ones.
            { name: 'catalogue', test: /\/(Databases?|Search|Asset)Page\.tsx$/ },
          ],
        },
      },
    },
  },
  server: { proxy: { '^/(?!app/)': process.env.VAMS_URL ?? 'http://127.0.0.1:8080' } },
});
