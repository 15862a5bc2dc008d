import { Box } from '@mantine/core';
import { Globe, ScanSearch } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { Facts } from '../../model/controls/Facts.tsx';
import { OrbitView } from '../../model/controls/OrbitView.tsx';
import { ShortcutHelp } from '../../model/controls/ShortcutHelp.tsx';
import { CAMERA_SHORTCUTS } from '../../model/controls/keys.ts';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { StageNote, ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { TilesetScene } from './TilesetScene.ts';

const GLOBE_SHORTCUTS = [
  ['Turn', 'Ctrl and drag, two fingers or the arrows'],
  ['Move', 'Drag, one finger or Shift and the arrows'],
  ['Zoom', 'Wheel, pinch, + and −'],
];
const SHORTCUTS = [
  ['Properties', 'Click, or Enter for the middle'],
  ['Fit', 'F'],
];

export default function CesiumViewerComponent(props: ViewerPluginProps): ReactNode {
  const { onReady, onError } = props;
  const host = useRef<HTMLDivElement>(null);
  const [warning, onWarning] = useState<string>();
  const [properties, onPick] = useState<string[][]>();
  const [globe, setGlobe] = useState(true);
  const scene = useLoad(
    (signal) => TilesetScene.open(host.current!, { ...props, onWarning, onPick }, signal),
    onError,
  );
  useEffect(() => scene && onReady(), [scene, onReady]);

  function toggleGlobe(): void {
    scene?.showGlobe(!globe);
    setGlobe(!globe);
  }

  const keys = {
    f: () => scene?.camera.fit(),
    enter: () => scene?.pick(),
    escape: properties && (() => onPick(undefined)),
  };
  const toolbar = (
    <>
      <ToolButton icon={ScanSearch} label="Fit" onClick={keys.f} />
      {scene?.place && (
        <ToolButton icon={Globe} label="Globe" active={globe} onClick={toggleGlobe} />
      )}
      <ToolDivider />
      <ShortcutHelp rows={[...(scene?.place ? GLOBE_SHORTCUTS : CAMERA_SHORTCUTS), ...SHORTCUTS]} />
    </>
  );
  return (
    <ViewerLayout
      toolbar={toolbar}
      status={scene && (scene.place ?? 'No place on the globe')}
      notice={warning}
    >
      <OrbitView ref={host} camera={scene?.camera.steering} keys={keys} />
      {properties && properties.length > 0 && (
        <StageNote>
          <Box
            component="section"
            aria-label="Properties"
            tabIndex={0}
            w={280}
            mah={160}
            style={{ overflow: 'auto' }}
          >
            <Facts rows={properties} />
          </Box>
        </StageNote>
      )}
    </ViewerLayout>
  );
}
