import { api } from '../../api/session.ts';
import config from '../config/viewerConfig.json';
import { DEPENDENCY_MANAGERS, VIEWER_COMPONENTS } from '../viewers/manifest.ts';
import { PluginRegistry } from './PluginRegistry.ts';
import type { ViewerPluginConfig } from './types.ts';

const MANIFEST: Record<string, string> = { ...VIEWER_COMPONENTS, ...DEPENDENCY_MANAGERS };

/** Vite makes a chunk of each. */
const MODULES = import.meta.glob<Record<string, unknown>>([
  '../viewers/*/*Component.tsx',
  '../viewers/*/dependencies.ts',
]);

/** The application's one registry. */
export const pluginRegistry = new PluginRegistry({
  viewers: config.viewers as ViewerPluginConfig[],
  enabledFeatures: () => api.server.features(),
  async importModule(path) {
    if (!MANIFEST[path]) throw new Error(`${path} is not in manifest.ts`);
    const file = `../viewers/${MANIFEST[path]}`;
    const load = MODULES[`${file}.tsx`] ?? MODULES[`${file}.ts`];
    if (!load) throw new Error(`${MANIFEST[path]} is no *Component.tsx or dependencies.ts`);
    return load();
  },
});
