import { Text } from '@mantine/core';
import { Download, Maximize, Minimize, UnfoldHorizontal } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { saveUrl } from '../../api/streams.ts';
import { baseName } from '../../ui/format.ts';
import type { ViewerMode } from '../core/types.ts';
import { ToolButton } from '../ui/ToolButton.tsx';
import type { ChoiceProps, ViewerStatus } from './props.ts';
import classes from './ViewerFrame.module.css';
import { ViewerSelector } from './ViewerSelector.tsx';

interface Props extends ChoiceProps {
  state: ViewerStatus['state'];
  children: ReactNode;
}

export function ViewerFrame(props: Props): ReactNode {
  const { files, source, viewer, viewers, viewerMode, onViewerModeChange } = props;
  const full = viewerMode === 'fullscreen';
  const [windowed, setWindowed] = useState<ViewerMode>('normal');
  if (!full && windowed !== viewerMode) setWindowed(viewerMode);
  useFullScreen(full, () => onViewerModeChange(windowed));

  const names = files.map(({ key }) => baseName(key)).join(', ');
  const only = files.length === 1 ? files[0] : undefined;
  return (
    <section
      className={classes.frame}
      aria-label="Viewer"
      data-viewer={viewer?.id}
      data-viewer-state={props.state}
      data-viewer-mode={viewerMode}
    >
      <div className={classes.header}>
        <Text size="sm" fw={500} truncate flex={1} title={names}>
          {only ? names : `${files.length} files: ${names}`}
        </Text>
        {viewer && viewers.length > 1 && (
          <ViewerSelector viewers={viewers} selected={viewer} onChoose={props.onChoose} />
        )}
        {only && source && (
          <ToolButton
            icon={Download}
            label="Download the file"
            onClick={() => saveUrl(source.url(only.key), names)}
          />
        )}
        {props.canWiden && !full && (
          <ToolButton
            icon={UnfoldHorizontal}
            label="Wide"
            active={viewerMode === 'wide'}
            onClick={() => onViewerModeChange(viewerMode === 'wide' ? 'normal' : 'wide')}
          />
        )}
        {(full || viewer?.canFullscreen) && (
          <ToolButton
            icon={full ? Minimize : Maximize}
            label={full ? 'Leave full screen' : 'Full screen'}
            onClick={() => onViewerModeChange(full ? windowed : 'fullscreen')}
          />
        )}
      </div>
      <div className={classes.body}>{props.children}</div>
    </section>
  );
}

/**
 * The frame covers the page, and the page the screen. So menus, which open outside the frame, still
 * show, and a browser that refuses the screen still gives its window.
 */
function useFullScreen(full: boolean, onLeave: () => void): void {
  const leave = useEffectEvent(onLeave);
  useEffect(() => {
    if (!full) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    addEventListener('keydown', ({ key }) => key === 'Escape' && leave(), { signal });
    addEventListener('fullscreenchange', () => document.fullscreenElement ?? leave(), { signal });
    document.documentElement.requestFullscreen?.().catch(() => {});
    return () => {
      controller.abort();
      if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    };
  }, [full]);
}
