interface Sheet {
  link: HTMLLinkElement;
  loaded: Promise<void>;
  plugins: Set<string>;
}

const sheets = new Map<string, Sheet>();

/** Keeps a stylesheet in the page for as long as some plugin needs it. */
export class StylesheetManager {
  static loadStylesheet(pluginId: string, href: string): Promise<void> {
    const sheet = sheets.get(href) ?? attach(href);
    sheet.plugins.add(pluginId);
    return sheet.loaded;
  }

  static async loadStylesheets(pluginId: string, hrefs: string[]): Promise<void> {
    await Promise.all(hrefs.map((href) => StylesheetManager.loadStylesheet(pluginId, href)));
  }

  static removePluginStylesheets(pluginId: string): void {
    for (const [href, { plugins }] of sheets) {
      if (plugins.delete(pluginId) && plugins.size === 0) detach(href);
    }
  }

  static getStats(): { totalStylesheets: number; byPlugin: Record<string, number> } {
    const byPlugin: Record<string, number> = {};
    for (const { plugins } of sheets.values()) {
      for (const id of plugins) byPlugin[id] = (byPlugin[id] ?? 0) + 1;
    }
    return { totalStylesheets: sheets.size, byPlugin };
  }

  static cleanup(): void {
    for (const href of sheets.keys()) detach(href);
  }
}

function attach(href: string): Sheet {
  const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  const loaded = new Promise<void>((resolve, reject) => {
    link.addEventListener('load', () => resolve());
    link.addEventListener('error', () => {
      if (sheets.get(href)?.link === link) detach(href);
      reject(new Error(`The stylesheet ${href} could not be loaded`));
    });
  });
  const sheet = { link, loaded, plugins: new Set<string>() };
  sheets.set(href, sheet);
  document.head.append(link);
  return sheet;
}

function detach(href: string): void {
  sheets.get(href)?.link.remove();
  sheets.delete(href);
}
