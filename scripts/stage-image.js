// Copies what the image ships from a built checkout into a folder: @vams/cluster and all that it
// depends on, each package at the same place as here, so that Node resolves the same versions.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');
const WORKSPACE_PARTS = ['package.json', 'bin', 'dist', 'migrations'];
const NEVER_LOADED = [
  /\.(map|d\.[cm]?ts|tsbuildinfo)$/,
  // Prisma's client brings large query compilers for every other database.
  /^query_compiler_(?!fast_bg\.postgresql\.)/,
];

function refuse(message) {
  console.error(message);
  process.exit(1);
}

const isWorkspace = (folder) => !relative(ROOT, folder).split(sep).includes('node_modules');

/** Optional peers are left out: they are how the Prisma CLI and TypeScript would get in. */
function dependenciesOf(folder) {
  const manifestFile = join(folder, 'package.json');
  const manifest = JSON.parse(readFileSync(manifestFile, 'utf8'));
  const peers = Object.keys(manifest.peerDependencies ?? {}).filter(
    (name) => !manifest.peerDependenciesMeta?.[name]?.optional,
  );
  const names = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  const searched = createRequire(manifestFile)
    .resolve.paths('any-package')
    .filter((path) => path.startsWith(ROOT + sep));
  return [...names, ...peers]
    .filter((name) => !name.startsWith('@types/'))
    .flatMap((name) => {
      const found = searched.map((path) => join(path, name)).find((path) => existsSync(path));
      if (!found && !manifest.optionalDependencies?.[name]) {
        refuse(`${name}, which ${manifest.name} needs, is not installed. Run "npm run build".`);
      }
      return found ?? [];
    });
}

function copy(path, destination) {
  cpSync(path, join(destination, relative(ROOT, path)), {
    recursive: true,
    filter: (source) =>
      source !== join(path, 'node_modules') &&
      !NEVER_LOADED.some((pattern) => pattern.test(basename(source))),
  });
}

function stage(destination) {
  // A set's iterator also visits what is added on the way.
  const installed = new Set([join(ROOT, 'node_modules/@vams/cluster')]);
  for (const path of installed) {
    const folder = realpathSync(path);
    if (isWorkspace(folder)) {
      if (!existsSync(join(folder, 'dist'))) refuse(`${folder} is not built. Run "npm run build".`);
      const parts = WORKSPACE_PARTS.map((part) => join(folder, part));
      for (const part of parts.filter((each) => existsSync(each))) copy(part, destination);
      const link = join(destination, relative(ROOT, path));
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(relative(dirname(path), folder), link);
    } else {
      copy(path, destination);
    }
    for (const dependency of dependenciesOf(folder)) installed.add(dependency);
  }
}

const [target, ...more] = process.argv.slice(2);
if (!target || more.length > 0) refuse('Usage: node scripts/stage-image.js <folder>');
if (existsSync(target) && readdirSync(target).length > 0) refuse(`${target} is not empty.`);
stage(resolve(target));
