import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';

const PREFIX = 'folder:';

/**
 * Some libraries fetch their own files by name. `import url from 'folder:pdfjs-dist/cmaps'` copies
 * that folder of a package into the build, and gives its address, which ends in a slash.
 * `?without=` takes a regular expression for files to leave out.
 */
export function packageFolders() {
  let config;
  return {
    name: 'package-folders',
    configResolved: (resolved) => void (config = resolved),
    resolveId: { filter: { id: /^folder:/ }, handler: (id) => `\0${id}.js` },
    load: {
      // oxlint-disable-next-line no-control-regex -- Rollup's mark of a virtual module
      filter: { id: /^\0folder:/ },
      handler(id) {
        const [path, without] = id.slice(PREFIX.length + 1, -'.js'.length).split('?without=');
        const [, name, inside] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(path);
        const root = packageRoot(name);
        const folder = join(root, inside);
        if (config.command === 'serve') return exported(`${config.base}@fs/${folder}`);

        // The version is in the address, since static files are cached for good.
        const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
        const target = join(config.build.assetsDir, `${name.replace('@', '')}-${version}`, inside);
        for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
          const file = join(entry.parentPath, entry.name);
          const below = posix(relative(folder, file));
          if (!entry.isFile() || (without && new RegExp(without).test(below))) continue;
          const fileName = posix(join(target, below));
          this.emitFile({ type: 'asset', fileName, source: readFileSync(file) });
        }
        return exported(config.base + target);
      },
    },
  };
}

/** Not by `resolve`, since many packages do not export their package.json. */
function packageRoot(name) {
  const places = createRequire(import.meta.url).resolve.paths(name);
  const root = places.map((place) => join(place, name)).find((path) => existsSync(path));
  if (!root) throw new Error(`The package ${name} is not installed`);
  return root;
}

const posix = (path) => path.replaceAll(sep, '/');
const exported = (address) => `export default ${JSON.stringify(`${posix(address)}/`)};`;
