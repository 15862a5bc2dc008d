import { type ReactNode, useRef, useState } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { formatDuration, playbackProps } from '../../ui/playback.ts';
import { PlaybackTools } from '../../ui/PlaybackTools.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';

const PLAYS_EVERYWHERE = 'MP4 (H.264) or WebM';
/** A browser that knows only the sound's codec plays that, and reports no error. */
const NO_PICTURE = `Only the sound plays: this browser lacks the codec for the picture, or the file has none. Download it, or convert it to ${PLAYS_EVERYWHERE}.`;

export default function VideoViewerComponent(props: ViewerPluginProps): ReactNode {
  const video = useRef<HTMLVideoElement>(null);
  const [facts, setFacts] = useState<{ size?: string; length?: string }>();
  return (
    <ViewerLayout
      toolbar={<PlaybackTools media={video} />}
      status={[facts?.size, facts?.length].filter(Boolean).join(' · ')}
      notice={facts && !facts.size && NO_PICTURE}
    >
      <video
        {...playbackProps(props, PLAYS_EVERYWHERE)}
        ref={video}
        playsInline
        style={{ background: 'black' }}
        onLoadedMetadata={({ currentTarget: { videoWidth, videoHeight, duration } }) =>
          setFacts({
            size: videoWidth > 0 ? `${videoWidth} × ${videoHeight} px` : undefined,
            length: formatDuration(duration),
          })
        }
      />
    </ViewerLayout>
  );
}
