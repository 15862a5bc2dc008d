import { useLayoutEffect, useState } from 'react';
import { type Part, withAncestors, withDescendants } from '../scene/parts.ts';
import type { Picked } from '../scene/pick.ts';
import type { Stage, View } from '../scene/Stage.ts';

export interface Tools {
  stage: Stage;
  view: View;
  /** The parts of which something can be seen, themselves or below. */
  shown: ReadonlySet<Part>;
  /** Up to two points, while measuring. */
  measured?: Picked[];
  inches: boolean;
  change: (change: Partial<View>) => void;
  setInches: (inches: boolean) => void;
  /** With `also`, the part joins or leaves the selection. */
  select: (part: Part | undefined, also?: boolean) => void;
  /** A click on the stage: it measures or selects. */
  point: (picked: Picked | undefined, also?: boolean) => void;
  toggle: (part: Part) => void;
  hide: () => void;
  isolate: () => void;
  showAll: () => void;
  toggleMeasure: () => void;
  toggleSection: () => void;
  toggleExplosion: () => void;
}

export function useTools(stage: Stage): Tools {
  const { parts, up } = stage.assembly;
  const [view, setView] = useState<View>(() => ({
    hidden: new Set(),
    selected: [],
    up,
    orthographic: false,
    playing: stage.player.takes.length > 0 && !matchMedia('(prefers-reduced-motion)').matches,
  }));
  const [measured, setMeasured] = useState<Picked[]>();
  const [inches, setInches] = useState(false);
  useLayoutEffect(() => stage.show(view), [stage, view]);

  const { hidden, selected } = view;
  const shown = withAncestors(parts.filter((part) => !hidden.has(part)));
  const change = (changed: Partial<View>): void => setView((old) => ({ ...old, ...changed }));
  const hiding = (some: readonly Part[]): Set<Part> =>
    new Set([...hidden, ...withDescendants(some)].filter(({ shapes }) => shapes.length > 0));
  const without = (all: Iterable<Part>, some: readonly Part[]): Set<Part> => {
    const left = new Set(all);
    for (const part of withDescendants(some)) left.delete(part);
    return left;
  };

  function select(part: Part | undefined, also = false): void {
    const others = also ? selected.filter((each) => each !== part) : [];
    const leaves = also && others.length < selected.length;
    change({ selected: part && !leaves ? [...others, part] : others });
  }

  return {
    stage,
    view,
    shown,
    measured,
    inches,
    change,
    setInches,
    select,
    point(picked, also) {
      if (!measured) select(picked?.part, also);
      else if (picked) setMeasured(measured.length === 1 ? [...measured, picked] : [picked]);
    },
    toggle: (part) =>
      change({ hidden: shown.has(part) ? hiding([part]) : without(hidden, [part]) }),
    hide: () => change({ hidden: hiding(selected), selected: [] }),
    isolate() {
      if (selected.length === 0) return;
      change({ hidden: without(parts, selected), selected: [] });
      stage.frame(selected);
    },
    showAll: () => change({ hidden: new Set() }),
    toggleMeasure() {
      setMeasured(measured ? undefined : []);
      change({ playing: false });
    },
    toggleSection() {
      // The half that faces the first viewpoint goes.
      const across = view.up === 'z' ? 'y' : 'z';
      change({ cut: view.cut ? undefined : { axis: across, at: 0.5, flipped: across === 'y' } });
    },
    toggleExplosion: () => change({ explosion: view.explosion === undefined ? 1 : undefined }),
  };
}
