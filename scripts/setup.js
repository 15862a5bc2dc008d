// Installs, generates and builds whatever is out of date. This runs before anything is installed,
// on the machine's own Node; later steps find the project's Node in node_modules/.bin.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
process.env.PATH = resolve('node_modules/.bin') + delimiter + process.env.PATH;

const STAMPS = 'node_modules/.cache/vams';

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) {
    console.error(`Set-up stopped, because this failed: ${command}`);
    process.exit(1);
  }
}

/** Runs a command unless its output exists and was made from the same inputs. */
function step({ name, announcement, inputs, output, command }) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(input).update(readFileSync(input));
  const fingerprint = hash.digest('hex');
  const stamp = join(STAMPS, name);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint) {
    return;
  }
  console.error(announcement);
  run(command);
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, fingerprint);
}

step({
  name: 'install',
  announcement: 'Installing dependencies…',
  inputs: ['package-lock.json'],
  output: 'node_modules/.bin',
  command: 'npm install --no-save --include=dev --ignore-scripts=false',
});

const protos = readdirSync('proto', { recursive: true }).filter((path) => path.endsWith('.proto'));
step({
  name: 'contracts',
  announcement: 'Generating the contracts…',
  inputs: ['buf.gen.yaml', 'scripts/generate-contracts.js'].concat(
    protos.toSorted((a, b) => a.localeCompare(b)).map((path) => join('proto', path)),
  ),
  output: 'packages/contracts/src/generated',
  command: 'node scripts/generate-contracts.js',
});

// Prisma would otherwise report its use, and download an engine that generating does not need.
process.env.CHECKPOINT_DISABLE = '1';
process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;
for (const service of readdirSync('services')) {
  const schema = join('services', service, 'schema.prisma');
  if (!existsSync(schema)) continue;
  step({
    name: `prisma-${service}`,
    announcement: `Generating the database client of ${service}…`,
    inputs: [schema, join('services', service, 'package.json')],
    output: join('services', service, 'src/generated'),
    command: `prisma generate --no-hints --schema ${schema} > ${join(STAMPS, 'prisma.log')} 2>&1`,
  });
}

run('tsc --build');

const sources = [
  'web/src',
  'web/build',
  'packages/convert/src',
  'packages/sdk/src',
  'packages/text/src',
  'examples/quadcopter',
].flatMap((folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name)),
);
step({
  name: 'web',
  announcement: 'Building the web application…',
  inputs: ['package-lock.json', 'web/index.html', 'web/vite.config.js', ...sources.toSorted()],
  output: 'web/dist/index.html',
  command: 'vite build web --logLevel warn',
});
