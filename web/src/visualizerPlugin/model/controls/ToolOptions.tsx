import { NativeSelect, SegmentedControl, Slider, Text } from '@mantine/core';
import { FlipHorizontal2, Pause, Play } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import { ToolButton } from '../../ui/ToolButton.tsx';
import { StageNote } from '../../ui/ViewerLayout.tsx';
import type { Picked } from '../scene/pick.ts';
import type { Cut } from '../scene/Section.ts';
import { formatLengths } from './lengths.ts';
import type { Tools } from './useTools.ts';
import classes from './Workbench.module.css';

const AXES = ['x', 'y', 'z'] as const;
const SLIDER = { className: classes.slider, size: 'sm', label: null } as const;

/** A row for each tool that is on. */
export function ToolOptions({ tools }: { tools: Tools }): ReactNode {
  const { stage, view, measured, change } = tools;
  const rows = [
    measured && <Distance key="measure" tools={tools} ends={measured} />,
    view.cut && <CutOptions key="cut" cut={view.cut} onChange={(cut) => change({ cut })} />,
    view.explosion !== undefined && (
      <div key="explode" className={classes.option}>
        <span>Explode</span>
        <Slider
          {...SLIDER}
          thumbLabel="How far to explode"
          max={3}
          step={0.05}
          value={view.explosion}
          onChange={(explosion) => change({ explosion })}
        />
      </div>
    ),
    stage.player.takes.length > 0 && <Playback key="play" tools={tools} />,
  ];
  return rows.some(Boolean) && <StageNote>{rows}</StageNote>;
}

function Distance({ tools, ends: [from, to] }: { tools: Tools; ends: Picked[] }): ReactNode {
  const along = from && to?.point.clone().sub(from.point);
  return (
    <div className={classes.option} role="status" aria-label="Measurement">
      {!along && (from ? 'Pick the second point.' : 'Pick a point on the model.')}
      {along && <b>{formatLengths([along.length()], tools)}</b>}
      {along && (
        <Text size="xs" c="dimmed">
          X, Y, Z: {formatLengths(along.toArray().map(Math.abs), tools)}
        </Text>
      )}
    </div>
  );
}

function CutOptions({ cut, onChange }: { cut: Cut; onChange: (cut: Cut) => void }): ReactNode {
  return (
    <div className={classes.option}>
      <SegmentedControl
        size="xs"
        aria-label="Axis of the section"
        data={AXES.map((value) => ({ value, label: value.toUpperCase() }))}
        value={cut.axis}
        onChange={(axis) => onChange({ ...cut, axis })}
      />
      <Slider
        {...SLIDER}
        thumbLabel="Place of the section"
        max={1}
        step={0.005}
        value={cut.at}
        onChange={(at) => onChange({ ...cut, at })}
      />
      <ToolButton
        icon={FlipHorizontal2}
        label="Keep the other side"
        onClick={() => onChange({ ...cut, flipped: !cut.flipped })}
      />
    </div>
  );
}

function Playback({ tools: { stage, view, change } }: { tools: Tools }): ReactNode {
  useSyncExternalStore(stage.onFrame, stage.countFrames);
  const { player } = stage;
  const take = player.take!;
  return (
    <div className={classes.option}>
      <ToolButton
        icon={view.playing ? Pause : Play}
        label={view.playing ? 'Pause' : 'Play'}
        onClick={() => change({ playing: !view.playing })}
      />
      <Slider
        {...SLIDER}
        thumbLabel="Moment of the animation"
        max={99}
        value={Math.floor((100 * player.time) / take.seconds + 1e-6)}
        onChange={(percent) => {
          change({ playing: false });
          stage.seek((take.seconds * percent) / 100);
        }}
      />
      {player.takes.length > 1 && (
        <NativeSelect
          size="xs"
          maw={150}
          aria-label="Animation"
          data={player.takes.map(({ name }, at) => ({ value: String(at), label: name }))}
          defaultValue={player.takes.indexOf(take)}
          onChange={({ target }) => {
            player.choose(player.takes[target.selectedIndex]!);
            stage.seek(0);
          }}
        />
      )}
    </div>
  );
}
