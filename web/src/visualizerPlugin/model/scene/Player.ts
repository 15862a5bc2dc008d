import { type AnimationAction, AnimationMixer, Object3D } from 'three';
import type { Model } from '../types.ts';

export interface Take {
  name: string;
  actions: AnimationAction[];
  seconds: number;
}

/** Poses the models at a moment of one of their animations. */
export class Player {
  /** Clips that move different things, as those of an assembly do, are offered together first. */
  readonly takes: Take[];
  readonly #mixer = new AnimationMixer(new Object3D());
  #take?: Take;
  #time = 0;

  constructor(models: Model[]) {
    const actions = models.flatMap(({ root, animations = [] }) =>
      animations
        .filter(({ duration, tracks }) => duration > 0 && tracks.length > 0)
        // One key that is no number would make the whole model vanish.
        .filter(({ tracks }) => tracks.every(({ values }) => !values.includes(NaN)))
        .map((clip) => this.#mixer.clipAction(clip, root)),
    );
    this.takes = actions.map((action, at) =>
      takeOf(action.getClip().name || `Animation ${at + 1}`, [action]),
    );
    if (actions.length > 1 && areIndependent(actions)) {
      this.takes.unshift(takeOf('All animations', actions));
    }
    if (this.takes[0]) this.choose(this.takes[0]);
  }

  get take(): Take | undefined {
    return this.#take;
  }

  get time(): number {
    return this.#time;
  }

  choose(take: Take): void {
    this.#take = take;
    this.#mixer.stopAllAction();
    for (const action of take.actions) action.play();
    this.seek(0);
  }

  seek(time: number): void {
    if (!this.#take) return;
    this.#time = time % this.#take.seconds;
    this.#mixer.setTime(this.#time);
  }
}

function takeOf(name: string, actions: AnimationAction[]): Take {
  const seconds = actions.reduce((most, action) => Math.max(most, action.getClip().duration), 0);
  return { name, actions, seconds };
}

function areIndependent(actions: AnimationAction[]): boolean {
  const targets = actions.flatMap((action) =>
    action.getClip().tracks.map(({ name }) => `${action.getRoot().id} ${name}`),
  );
  return new Set(targets).size === targets.length;
}
