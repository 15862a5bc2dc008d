import type { ComponentType } from 'react';
import { StylesheetManager } from './StylesheetManager.ts';
import type { ViewerPluginConfig, ViewerPluginProps } from './types.ts';

export type ViewerComponent = ComponentType<ViewerPluginProps>;

export interface PluginCatalog {
  viewers: ViewerPluginConfig[];
  /** Takes a `componentPath` or a `dependencyManager`. */
  importModule: (path: string) => Promise<Record<string, unknown>>;
  enabledFeatures: () => Promise<string[]>;
}

interface Plugin {
  config: ViewerPluginConfig;
  /** The calls of `loadPlugin` that no `unloadPlugin` has answered yet. */
  users: number;
  loaded?: { component: ViewerComponent; cleanup?: () => unknown };
  /** Loads and unloads take turns, so that a late cleanup cannot undo the next load. */
  turn: Promise<unknown>;
}

/** Knows which viewers there are, and loads and unloads them. It holds no viewer's code. */
export class PluginRegistry {
  readonly #catalog: PluginCatalog;
  readonly #plugins = new Map<string, Plugin>();
  #initialized?: Promise<void>;

  constructor(catalog: PluginCatalog) {
    this.#catalog = catalog;
  }

  initialize(): Promise<void> {
    this.#initialized ??= this.#register().catch((error: unknown) => {
      this.#initialized = undefined;
      throw error;
    });
    return this.#initialized;
  }

  /** Those that take all the extensions, the preferred one first. */
  getCompatibleViewers(extensions: string[], isMultiFile = false): ViewerPluginConfig[] {
    const takes = ({ supportedExtensions }: ViewerPluginConfig): boolean =>
      supportedExtensions.includes('*') ||
      extensions.every((extension) => supportedExtensions.includes(extension.toLowerCase()));
    return [...this.#plugins.values()]
      .map(({ config }) => config)
      .filter((config) => takes(config) && (config.supportsMultiFile || !isMultiFile))
      .toSorted((a, b) => a.priority - b.priority);
  }

  /** Answer each call with `unloadPlugin`, even one that failed. */
  async loadPlugin(pluginId: string): Promise<ViewerComponent> {
    const plugin = this.#plugin(pluginId);
    plugin.users++;
    return inTurn(plugin, async () => {
      plugin.loaded ??= await this.#load(plugin.config);
      return plugin.loaded.component;
    });
  }

  async unloadPlugin(pluginId: string): Promise<void> {
    const plugin = this.#plugin(pluginId);
    plugin.users = Math.max(plugin.users - 1, 0);
    return inTurn(plugin, async () => {
      if (plugin.users > 0) return;
      const cleanup = plugin.loaded?.cleanup;
      plugin.loaded = undefined;
      try {
        await cleanup?.();
      } finally {
        StylesheetManager.removePluginStylesheets(pluginId);
      }
    });
  }

  async #register(): Promise<void> {
    const features = await this.#catalog.enabledFeatures();
    for (const config of this.#catalog.viewers.filter(({ enabled }) => enabled)) {
      const lacking = config.featuresEnabledRestriction?.filter((flag) => !features.includes(flag));
      if (lacking?.length) {
        console.debug(`The viewer ${config.id} is off, as it needs ${lacking.join(' and ')}`);
        continue;
      }
      this.#plugins.set(config.id, { config, users: 0, turn: Promise.resolve() });
      // A failure is shown when the viewer is opened, which tries again.
      if (config.loadStrategy === 'eager') this.loadPlugin(config.id).catch(() => {});
    }
  }

  async #load(config: ViewerPluginConfig): Promise<NonNullable<Plugin['loaded']>> {
    const { componentPath, dependencyManager } = config;
    // A component may need its dependencies as soon as it is imported.
    const manager = dependencyManager && (await this.#catalog.importModule(dependencyManager));
    const method = (name?: string): (() => unknown) | undefined =>
      manager && name ? methodOf(manager, config, name) : undefined;
    const cleanup = method(config.dependencyCleanupMethod);
    await method(config.dependencyManagerMethod)?.();
    try {
      const component = (await this.#catalog.importModule(componentPath)).default;
      if (!component) throw new Error(`${componentPath} has no default export`);
      return { component: component as ViewerComponent, cleanup };
    } catch (error) {
      await cleanup?.();
      throw error;
    }
  }

  #plugin(pluginId: string): Plugin {
    const plugin = this.#plugins.get(pluginId);
    if (!plugin) throw new Error(`There is no viewer "${pluginId}"`);
    return plugin;
  }
}

function inTurn<Result>(plugin: Plugin, step: () => Promise<Result>): Promise<Result> {
  const result = plugin.turn.then(step);
  plugin.turn = result.catch(() => {});
  return result;
}

function methodOf(
  module: Record<string, unknown>,
  { dependencyManager, dependencyManagerClass = 'default' }: ViewerPluginConfig,
  name: string,
): () => unknown {
  const owner = module[dependencyManagerClass] as Record<string, () => unknown> | undefined;
  if (typeof owner?.[name] !== 'function') {
    throw new Error(`${dependencyManager} does not export ${dependencyManagerClass}.${name}`);
  }
  return owner[name].bind(owner);
}
