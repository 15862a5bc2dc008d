import { type ReactNode, useRef, useState } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { formatDuration, playbackProps } from '../../ui/playback.ts';
import { PlaybackTools } from '../../ui/PlaybackTools.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import classes from './AudioViewer.module.css';
import { Waveform } from './Waveform.tsx';

export default function AudioViewerComponent(props: ViewerPluginProps): ReactNode {
  const audio = useRef<HTMLAudioElement>(null);
  const [duration, setDuration] = useState(NaN);
  const [time, setTime] = useState(0);
  return (
    <ViewerLayout toolbar={<PlaybackTools media={audio} />} status={formatDuration(duration)}>
      <div className={classes.player}>
        {duration > 0 && (
          <Waveform
            {...props}
            duration={duration}
            time={time}
            onSeek={(seconds) => (audio.current!.currentTime = seconds)}
          />
        )}
        <audio
          {...playbackProps(props, 'MP3 or WAV')}
          ref={audio}
          onDurationChange={({ currentTarget }) => setDuration(currentTarget.duration)}
          onTimeUpdate={({ currentTarget }) => setTime(currentTarget.currentTime)}
        />
      </div>
    </ViewerLayout>
  );
}
