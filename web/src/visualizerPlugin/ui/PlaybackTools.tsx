import { NativeSelect } from '@mantine/core';
import { Repeat } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import { ToolButton } from './ToolButton.tsx';

const SPEEDS = [0.25, 0.5, 1, 1.5, 2].map((rate) => ({ value: String(rate), label: `${rate}×` }));

export function PlaybackTools({ media }: { media: RefObject<HTMLMediaElement | null> }): ReactNode {
  const [loop, setLoop] = useState(false);
  const [speed, setSpeed] = useState('1');
  useEffect(() => {
    Object.assign(media.current!, { loop, playbackRate: Number(speed) });
  }, [media, loop, speed]);
  return (
    <>
      <ToolButton icon={Repeat} label="Loop" active={loop} onClick={() => setLoop(!loop)} />
      <NativeSelect
        size="xs"
        aria-label="Speed"
        data={SPEEDS}
        value={speed}
        onChange={({ target }) => setSpeed(target.value)}
      />
    </>
  );
}
