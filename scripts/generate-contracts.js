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

// Each service's name becomes both the type of its methods and the value that describes it.
const lines = ["import type { Api, ServiceDefinition } from '../api.js';"];
const services = [];
for (const module of modules) {
  const from = `'./${module.replaceAll('\\', '/').replace(/\.ts$/, '.js')}'`;
  lines.push(`export * from ${from};`);
  const code = readFileSync(join(OUTPUT, module), 'utf8');
  for (const [, name] of code.matchAll(/^export const (\w+Service)Definition =/gm)) {
    services.push(name);
    lines.push(
      `import { ${name}Definition } from ${from};`,
      `export type ${name} = Api<typeof ${name}Definition>;`,
      `export const ${name}: typeof ${name}Definition = ${name}Definition;`,
    );
  }
}
lines.push(`export const SERVICES: ServiceDefinition[] = [${services.join(', ')}];`);
writeFileSync(join(OUTPUT, 'index.ts'), `${lines.join('\n')}\n`);
