import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { closestPath } from '../../src/visualizerPlugin/core/paths.ts';
import { PluginRegistry } from '../../src/visualizerPlugin/core/PluginRegistry.ts';
import { rankViewers } from '../../src/visualizerPlugin/core/rankViewers.ts';
import { decodeFile } from '../../src/visualizerPlugin/text/decode.ts';
import { readPart } from '../../src/visualizerPlugin/text/parts.ts';
import {
  DEPENDENCY_MANAGERS,
  VIEWER_COMPONENTS,
} from '../../src/visualizerPlugin/viewers/manifest.ts';
import { layOutRows } from '../../src/visualizerPlugin/viewers/TextViewerPlugin/rows.ts';

fc.configureGlobal({ seed: 17, numRuns: 200 });

const ROOT = new URL('../../src/visualizerPlugin/', import.meta.url);
const ids = (viewers) => viewers.map(({ id }) => id);
const viewer = (id, fields) => ({
  id,
  componentPath: id,
  supportedExtensions: ['.ply'],
  priority: 1,
  enabled: true,
  ...fields,
});

describe('the registry', () => {
  const MANAGED = {
    dependencyManager: 'manager',
    dependencyManagerClass: 'Manager',
    dependencyManagerMethod: 'load',
    dependencyCleanupMethod: 'cleanup',
  };

  async function registryOf(viewers, { features = [], load } = {}) {
    const log = [];
    const Manager = { load: load ?? (() => log.push('load')), cleanup: () => log.push('cleanup') };
    const registry = new PluginRegistry({
      viewers,
      enabledFeatures: async () => features,
      async importModule(path) {
        if (path !== 'manager') log.push(`import ${path}`);
        return { default: path, Manager };
      },
    });
    await registry.initialize();
    return { registry, log };
  }

  test('offers the enabled viewers that take every file, the lowest priority first', async () => {
    const { registry } = await registryOf(
      [
        viewer('any', { supportedExtensions: ['*'], priority: 10 }),
        viewer('second', { priority: 2, featuresEnabledRestriction: ['A'] }),
        viewer('several', { supportedExtensions: ['.ply', '.obj'], supportsMultiFile: true }),
        viewer('off', { enabled: false }),
        viewer('restricted', { featuresEnabledRestriction: ['A', 'B'] }),
      ],
      { features: ['A'] },
    );
    expect(ids(registry.getCompatibleViewers(['.PLY'], false))).toEqual([
      'several',
      'second',
      'any',
    ]);
    expect(ids(registry.getCompatibleViewers(['.ply', '.obj'], true))).toEqual(['several']);
    expect(registry.getCompatibleViewers(['.ply', '.pdf'], true)).toEqual([]);
    await expect(registry.loadPlugin('restricted')).rejects.toThrow('no viewer "restricted"');
  });

  test('loads an eager viewer at once and keeps it, and a lazy one when asked', async () => {
    const { registry, log } = await registryOf([
      viewer('lazy'),
      viewer('eager', { loadStrategy: 'eager' }),
    ]);
    await registry.unloadPlugin('lazy');
    expect(log).toEqual(['import eager']);
    for (const id of ['eager', 'lazy', 'eager', 'lazy']) {
      expect(await registry.loadPlugin(id)).toBe(id);
      await registry.unloadPlugin(id);
    }
    expect(log).toEqual(['import eager', 'import lazy', 'import lazy']);
  });

  test('loads dependencies first and once, and cleans up after the last user', async () => {
    const { registry, log } = await registryOf([viewer('a', MANAGED)]);
    await Promise.all([
      registry.loadPlugin('a'),
      registry.unloadPlugin('a'),
      registry.loadPlugin('a'),
      registry.loadPlugin('a'),
    ]);
    await registry.unloadPlugin('a');
    expect(log).toEqual(['load', 'import a']);
    await registry.unloadPlugin('a');
    expect(log).toEqual(['load', 'import a', 'cleanup']);
  });

  test('names a wrong method, and tries a failed load again', async () => {
    const answers = [() => Promise.reject(new Error('offline')), () => {}];
    const { registry } = await registryOf(
      [viewer('a', MANAGED), viewer('typo', { ...MANAGED, dependencyManagerMethod: 'laod' })],
      { load: () => answers.shift()() },
    );
    await expect(registry.loadPlugin('typo')).rejects.toThrow('does not export Manager.laod');
    await expect(registry.loadPlugin('a')).rejects.toThrow('offline');
    expect(await registry.loadPlugin('a')).toBe('a');
  });
});

test('each entry of viewerConfig.json is complete, and leads to its files', () => {
  const { viewers } = JSON.parse(readFileSync(new URL('config/viewerConfig.json', ROOT), 'utf8'));
  expect(new Set(ids(viewers)).size).toBe(viewers.length);
  for (const config of viewers) {
    expect(config).toMatchObject({
      id: expect.stringMatching(/^[a-z\d-]+$/),
      name: expect.any(String),
      description: expect.any(String),
      supportedExtensions: expect.arrayOf(expect.stringMatching(/^(\*|\.[a-z\d]+)$/)),
      supportsMultiFile: expect.any(Boolean),
      canFullscreen: expect.any(Boolean),
      priority: expect.any(Number),
      dependencies: expect.any(Array),
      loadStrategy: expect.stringMatching(/^(lazy|eager)$/),
      category: expect.stringMatching(/^(3d|media|document|data|preview)$/),
      enabled: expect.any(Boolean),
    });
    const { componentPath, dependencyManager, contentPatterns = {} } = config;
    const files = [`${VIEWER_COMPONENTS[componentPath]}.tsx`];
    if (dependencyManager) files.push(`${DEPENDENCY_MANAGERS[dependencyManager]}.ts`);
    expect(files.filter((file) => !existsSync(new URL(`viewers/${file}`, ROOT)))).toEqual([]);
    for (const [extension, pattern] of Object.entries(contentPatterns)) {
      expect(config.supportedExtensions).toContain(extension);
      expect(() => new RegExp(pattern)).not.toThrow();
    }
  }
});

test.each([
  ['ply\nelement face 12', 'utf8', 'mesh points splats preview'],
  ['\uFEFFply\nelement face 12', 'utf16le', 'mesh points splats preview'],
  ['ply\nelement face 0', 'utf8', 'points mesh splats preview'],
  ['ply\nproperty float f_dc_0', 'utf8', 'splats points mesh preview'],
])('the content %j in %s ranks the viewers as %s', async (text, encoding, order) => {
  const viewers = [
    viewer('mesh', { contentPatterns: { '.ply': '^ply[^]*element face [1-9]' } }),
    viewer('points'),
    viewer('splats', { contentPatterns: { '.ply': 'f_dc_0' } }),
    viewer('preview', { isPreviewViewer: true }),
  ];
  const ranked = await rankViewers(viewers, '/SCAN.PLY', {
    read: async () => Buffer.from(text, encoding),
  });
  expect(ids(ranked).join(' ')).toBe(order);
});

test.each([
  ['maps/wood.png', '/car/maps/wood.png'],
  ['.\\MAPS\\Wood.PNG', '/car/maps/wood.png'],
  ['../boat/maps/wood.png', '/boat/maps/wood.png'],
  ['C:\\Work\\wood.png', '/car/maps/wood.png'],
  ['old%20paint.png', '/car/old paint.png'],
  ['100%.png', undefined],
])('the reference %s finds %s', (reference, found) => {
  const paths = ['/boat/maps/wood.png', '/car/maps/wood.png', '/car/old paint.png'];
  expect(closestPath(paths, '/car/car.obj', reference)).toBe(found);
});

describe('text', () => {
  const texts = fc.string({
    unit: fc.constantFrom('a', 'b', ' ', '\n', 'é', '一', '😀'),
    size: 'medium',
  });
  const ENCODERS = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    (text) =>
      Buffer.from(Uint32Array.from(`\uFEFF${text}`, (letter) => letter.codePointAt(0)).buffer),
  ];

  test('its parts, each decoded alone, make up the whole', () =>
    fc.assert(
      fc.asyncProperty(
        texts,
        fc.constantFrom(...ENCODERS),
        fc.constantFrom(8, 12, 40),
        async (rest, encode, size) => {
          const bytes = encode(`a${rest}`);
          let whole = '';
          for (let part = 0; part * size < bytes.length; part++) {
            whole += decodeFile(
              await readPart(async (start, end) => bytes.subarray(start, end), part, size),
            ).text;
          }
          expect(whole).toBe(`a${rest}`);
        },
      ),
    ));

  test('its rows fit, split no character and lose none', async () => {
    await fc.assert(
      fc.property(texts, fc.integer({ min: 2, max: 12 }), (text, columns) => {
        const { starts, lines } = layOutRows(text, columns);
        const rows = lines.map((_, row) => text.slice(starts[row], starts[row + 1]));
        expect(rows.join('')).toBe(text);
        expect(
          rows.filter((row) => row.replace(/\n$/, '').length > columns || !row.isWellFormed()),
        ).toEqual([]);
        expect(lines.filter(Boolean)).toHaveLength(text.match(/[^\n]*\n|[^\n]+/g)?.length ?? 0);
      }),
    );
  });

  test('a code page is the chosen one, the declared one, or a guess that says so', () => {
    const cyrillic = (before) => Buffer.concat([Buffer.from(before), Buffer.from([0xe4, 0xe0])]);
    expect(decodeFile(cyrillic(''))).toMatchObject({ text: 'äà', guessed: true });
    expect(decodeFile(cyrillic(''), 'windows-1251').text).toBe('да');
    expect(decodeFile(cyrillic('<meta charset=windows-1251>'))).toMatchObject({
      text: '<meta charset=windows-1251>да',
      guessed: false,
    });
  });
});
