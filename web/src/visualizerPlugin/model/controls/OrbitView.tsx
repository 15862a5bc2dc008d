import type { ReactNode, Ref } from 'react';
import { cameraActions, perform, type Steering } from './keys.ts';
import classes from './Workbench.module.css';

interface Props {
  ref: Ref<HTMLDivElement>;
  camera?: Steering;
  /** Further actions, by their keys in lower case. */
  keys: Record<string, (() => void) | undefined>;
}

/** The 3D view of a library that needs a place in the page before it makes its canvas. */
export function OrbitView({ ref, camera, keys }: Props): ReactNode {
  return (
    <div
      ref={ref}
      className={classes.viewport}
      role="application"
      aria-label="3D view"
      tabIndex={0}
      onKeyDown={(event) =>
        camera &&
        perform(event, cameraActions(camera, event)[event.key] ?? keys[event.key.toLowerCase()])
      }
      onPointerDownCapture={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
    />
  );
}
