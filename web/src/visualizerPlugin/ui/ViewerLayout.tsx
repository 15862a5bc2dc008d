import { PanelRight } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { ToolButton } from './ToolButton.tsx';
import classes from './ViewerLayout.module.css';

/** In a narrower frame the panel starts closed. */
const ROOM_FOR_PANEL = 720;

interface Props {
  /** `ToolButton`s and `ToolDivider`s, or inputs of size `xs`. */
  toolbar?: ReactNode;
  /** Facts at the end of the toolbar, such as "1,200 triangles". */
  status?: ReactNode;
  /** Something that the user should know, such as that a texture is missing. */
  notice?: ReactNode;
  /** A column beside the stage, which the user can close. */
  panel?: ReactNode;
  panelTitle?: string;
  /** The stage. Each child fills it, but for a `StageNote`. */
  children: ReactNode;
}

/** What every viewer is made of, so that all look alike. */
export function ViewerLayout(props: Props): ReactNode {
  const { toolbar, status, notice, panel, panelTitle = 'Details', children } = props;
  const root = useRef<HTMLDivElement>(null);
  const [panelOpen, setPanelOpen] = useState(false);
  useLayoutEffect(() => setPanelOpen(root.current!.clientWidth >= ROOM_FOR_PANEL), []);
  return (
    <div ref={root} className={classes.layout}>
      {(toolbar || status || panel) && (
        <div className={classes.toolbar} role="group" aria-label="Viewer tools">
          {toolbar}
          <div className={classes.status}>{status}</div>
          {panel && (
            <ToolButton
              icon={PanelRight}
              label={panelTitle}
              active={panelOpen}
              onClick={() => setPanelOpen(!panelOpen)}
            />
          )}
        </div>
      )}
      {notice && (
        <div className={classes.notice} role="note">
          {notice}
        </div>
      )}
      <div className={classes.row}>
        <div className={classes.stage} data-viewer-stage>
          {children}
        </div>
        {panel && panelOpen && (
          <section className={classes.panel} aria-label={panelTitle}>
            {panel}
          </section>
        )}
      </div>
    </div>
  );
}

/** Floats over the foot of the stage: a hint, a measurement, a slider. */
export function StageNote({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className={classes.note} data-viewer-overlay>
      {children}
    </div>
  );
}
