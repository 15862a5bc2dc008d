import { ArrowDownUp, Axis3d, RectangleGoggles, ScanSearch } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { countOf } from '../../ui/format.ts';
import type { ViewerPluginProps } from '../core/types.ts';
import { onAbort, useLoad } from '../core/useLoad.ts';
import { unreadable } from '../model/reading/unreadable.ts';
import { OrbitView } from '../model/controls/OrbitView.tsx';
import { ShortcutHelp } from '../model/controls/ShortcutHelp.tsx';
import { CAMERA_SHORTCUTS } from '../model/controls/keys.ts';
import { ToolButton, ToolDivider } from '../ui/ToolButton.tsx';
import { ViewerLayout } from '../ui/ViewerLayout.tsx';
import { type Posture, SplatStage } from './SplatStage.ts';
import type { OpenSplats } from './types.ts';

const SHORTCUTS = [...CAMERA_SHORTCUTS, ['Fit', 'F'], ['Flip upside down', 'U'], ['Z is up', 'Z']];

export function SplatViewer({
  open,
  ...props
}: ViewerPluginProps & { open: OpenSplats }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [posture, setPosture] = useState<Posture>({ flipped: false, zUp: false });
  const [notice, setNotice] = useState<string>();
  const stage = useLoad((signal) => start(host.current!, open, props, signal), props.onError);

  function toggle(name: keyof Posture): void {
    const next = { ...posture, [name]: !posture[name] };
    stage?.stand(next);
    setPosture(next);
  }

  function enterVr(): void {
    setNotice(undefined);
    stage?.splats
      .enterVr?.()
      .catch((error: Error) => setNotice(`The headset did not start: ${error.message}`));
  }

  const keys = { f: () => stage?.fit(), u: () => toggle('flipped'), z: () => toggle('zUp') };
  const toolbar = (
    <>
      <ToolButton icon={ScanSearch} label="Fit" onClick={keys.f} />
      <ToolDivider />
      <ToolButton
        icon={ArrowDownUp}
        label="Flip upside down"
        active={posture.flipped}
        onClick={keys.u}
      />
      <ToolButton icon={Axis3d} label="Z is up" active={posture.zUp} onClick={keys.z} />
      <ToolDivider />
      {stage?.splats.enterVr && (
        <ToolButton icon={RectangleGoggles} label="View in a headset" onClick={enterVr} />
      )}
      <ShortcutHelp rows={SHORTCUTS} />
    </>
  );
  return (
    <ViewerLayout
      toolbar={toolbar}
      status={stage && countOf(stage.splats.count, 'splat')}
      notice={notice}
    >
      <OrbitView ref={host} camera={stage?.rig} keys={keys} />
    </ViewerLayout>
  );
}

async function start(
  host: HTMLElement,
  open: OpenSplats,
  props: ViewerPluginProps,
  signal: AbortSignal,
): Promise<SplatStage> {
  const canvas = host.appendChild(document.createElement('canvas'));
  onAbort(signal, () => canvas.remove());
  const lost = (): void => props.onError(new Error('The graphics card gave up on these splats.'));
  canvas.addEventListener('webglcontextlost', lost, { signal });
  const splats = await open(canvas, props, signal);
  signal.throwIfAborted();
  let stage: SplatStage;
  try {
    stage = new SplatStage(host, splats, signal);
  } catch (cause) {
    throw unreadable(props.assetKey, cause);
  }
  await splats.drawn;
  props.onReady();
  return stage;
}
