import { fileURLToPath } from 'node:url';

const standIn = (name) =>
  fileURLToPath(
    new URL(`../src/visualizerPlugin/viewers/ThreeJsViewerPlugin/convert/${name}`, import.meta.url),
  );

/** Lets code that was written for Node, above all @vams/convert, run in a worker. */
export function nodeInWorkers() {
  const empty = '\0unused-in-browsers';
  return {
    name: 'node-in-workers',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^(node:\w+|fs|path|crypto|ws|occt-import-js)$/ },
      handler(id, importer) {
        if (id === 'occt-import-js') return standIn('occt.ts');
        // Emscripten's glue code names these modules, but loads them only under Node.
        return importer.includes('/node_modules/') ? empty : standIn('node.ts');
      },
    },
    load: { filter: { id: /^\0unused-in-browsers$/ }, handler: () => 'export default {}' },
  };
}
