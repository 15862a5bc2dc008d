#!/usr/bin/env node
// Checked here, since an older Node fails on the program's syntax before it could say why.
if (Number.parseInt(process.versions.node) < 24) {
  console.error(
    `vams needs Node 24, not ${process.version}. Run it with "npm start" or "npx vams".`,
  );
  process.exit(1);
}
await import('../dist/main.js');
