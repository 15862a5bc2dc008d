import { useLayoutEffect, useState, useSyncExternalStore } from 'react';
import type { Site, SiteView, Spot } from '../scene/Site.ts';

export interface SiteTools {
  site: Site;
  view: SiteView;
  /** Up to two points, while measuring. */
  measured?: Spot[];
  change: (change: Partial<SiteView>) => void;
  toggleMeasure: () => void;
  /** A click on the stage, in pixels. */
  tap: (x: number, y: number) => void;
}

export function useSiteTools(site: Site): SiteTools {
  const [view, setView] = useState<SiteView>(() => ({
    mode: site.clouds.some(({ traits }) => traits.has('RGB')) ? 'RGB' : 'Height',
    up: 'z',
    pointSize: 1,
    pointBudget: 2e6,
    eyeDome: true,
    orthographic: false,
    hidden: new Set(),
    hiddenClasses: new Set(),
  }));
  const [measured, setMeasured] = useState<Spot[]>();
  useLayoutEffect(() => site.show(view), [site, view]);
  // The counts, the classes and the problems change as points arrive.
  useSyncExternalStore(site.onFrame, () =>
    [
      site.drawnPoints,
      site.loading,
      site.heights,
      site.layers.map(({ problem }) => problem),
    ].join(),
  );

  return {
    site,
    view,
    measured,
    change(changed) {
      site.allowDetail();
      setView((old) => ({ ...old, ...changed }));
    },
    toggleMeasure: () => setMeasured(measured ? undefined : []),
    tap(x, y) {
      const spot = measured && site.pick(x, y);
      if (spot) setMeasured(measured.length === 1 ? [...measured, spot] : [spot]);
    },
  };
}

export function toggled<Item>(set: ReadonlySet<Item>, item: Item): Set<Item> {
  const changed = new Set(set);
  if (!changed.delete(item)) changed.add(item);
  return changed;
}
