import { execSync } from 'node:child_process';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const OUTPUT = 'packages/contracts/src/generated';

execSync('buf generate', { stdio: 'inherit' });

// The generator types every message field as possibly undefined. Ours are set unless they are
// marked optional (see common.proto), and with these types the compiler holds senders to that.
const modules = globSync('vams/**/*.ts', { cwd: OUTPUT }).toSorted();
for (const module of modules) {
  const path = join(OUTPUT, module);
  const code = readFileSync(path, 'utf8').replaceAll(
    /^( {2}\w+:)\s+(?:\| )?(\w+)\s+\| undefined;$/gm,
    '$1 $2;',
  );
  writeFileSync(path, `// @ts-nocheck\n${code}`);
}

const exports = modules.map((module) => module.replaceAll('\\', '/').replace(/\.ts$/, '.js'));
writeFileSync(join(OUTPUT, 'index.ts'), exports.map((to) => `export * from './${to}';\n`).join(''));
