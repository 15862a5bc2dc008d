import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import classes from './AudioViewer.module.css';

const BARS = 120;
/** The browser decodes a recording whole, so a longer one plays without a picture. */
const MAX_SECONDS = 600;
const MAX_BYTES = 64e6;

interface Props extends Pick<ViewerPluginProps, 'source' | 'assetKey'> {
  duration: number;
  time: number;
  onSeek: (seconds: number) => void;
}

export function Waveform({ source, assetKey, duration, time, onSeek }: Props): ReactNode {
  const peaks = useLoad(
    async (signal) => {
      if (duration > MAX_SECONDS || (await source.size(assetKey, signal)) > MAX_BYTES) return [];
      const { buffer } = await source.read(assetKey, { signal });
      return peaksOf(await new OfflineAudioContext(1, 1, 16_000).decodeAudioData(buffer));
    },
    // The player itself says what is wrong with a file.
    () => {},
  );
  if (peaks?.length === 0) return null;
  return (
    <svg
      className={classes.waveform}
      viewBox={`0 -1 ${BARS} 2`}
      preserveAspectRatio="none"
      aria-hidden
      onClick={({ clientX, currentTarget }) => {
        const { left, width } = currentTarget.getBoundingClientRect();
        onSeek(((clientX - left) / width) * duration);
      }}
    >
      {peaks?.map((peak, bar) => (
        <rect
          key={bar}
          x={bar + 0.2}
          y={-peak}
          width={0.6}
          height={peak * 2}
          data-played={bar / BARS < time / duration || undefined}
        />
      ))}
    </svg>
  );
}

/** The loudest sample under each bar, as a share of the loudest of all. */
function peaksOf(sound: AudioBuffer): number[] {
  const peaks = new Float32Array(BARS);
  for (let channel = 0; channel < sound.numberOfChannels; channel++) {
    sound.getChannelData(channel).forEach((sample, index) => {
      const bar = Math.floor((index / sound.length) * BARS);
      peaks[bar] = Math.max(peaks[bar]!, Math.abs(sample));
    });
  }
  const loudest = Math.max(...peaks) || 1;
  return Array.from(peaks, (peak) => Math.max(peak / loudest, 0.01));
}
