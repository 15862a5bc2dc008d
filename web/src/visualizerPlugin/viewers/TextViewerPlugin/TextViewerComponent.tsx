import { useClipboard } from '@mantine/hooks';
import { Check, Copy, File, WrapText } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { Empty } from '../../../ui/Empty.tsx';
import { Loading } from '../../../ui/Loaded.tsx';
import { formatSize } from '../../../ui/format.ts';
import { extensionOf } from '../../core/paths.ts';
import { startWorker } from '../../core/startWorker.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { CodePageNotice } from '../../text/CodePageNotice.tsx';
import { decodeFile } from '../../text/decode.ts';
import { rangesOf, readPart } from '../../text/parts.ts';
import { literalPattern } from '../../text/search.ts';
import { FindBox } from '../../ui/FindBox.tsx';
import { Pager } from '../../ui/Pager.tsx';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import type { highlight } from './highlight.ts';
import { TextRows } from './TextRows.tsx';

/** One part at a time is held, so a file may have any size. */
const PART_BYTES = 8_000_000;
const MAX_HIGHLIGHTED = 2_000_000;
const PROSE = ['.txt', '.md'];

export default function TextViewerComponent(props: ViewerPluginProps): ReactNode {
  const { source, assetKey, onProgress, onReady, onError } = props;
  const extension = extensionOf(assetKey);
  const [part, setPart] = useState(0);
  const [codePage, setCodePage] = useState<string>();
  const [wrap, setWrap] = useState(PROSE.includes(extension));
  const clipboard = useClipboard();

  const size = useLoad((signal) => source.size(assetKey, signal), onError) ?? 0;
  const bytes = useLoad(
    (signal) => readPart(rangesOf(source, assetKey, { signal, onProgress }), part, PART_BYTES),
    onError,
    part,
  );
  const decoded = useMemo(() => bytes && decodeFile(bytes, codePage), [bytes, codePage]);
  const text = useMemo(() => decoded?.text.replace(/\r\n?/g, '\n'), [decoded]);
  useEffect(() => {
    if (text !== undefined) onReady();
  }, [text, onReady]);

  // In a worker, since some text takes a grammar very long. Without colours it still reads.
  const tokens = useLoad(
    async (signal) => {
      if (!text || part > 0) return undefined;
      const worker = new Worker(new URL('./highlight.worker.ts', import.meta.url), {
        type: 'module',
      });
      const run = startWorker<typeof highlight>(worker, signal, reportError);
      return run(text.slice(0, MAX_HIGHLIGHTED), extension);
    },
    reportError,
    text,
  );
  const { found, box } = useFind(text ?? '');

  const parts = Math.ceil(size / PART_BYTES);
  const toolbar = (
    <>
      {parts > 1 && (
        <>
          <Pager noun="Part" value={part + 1} count={parts} onChange={(to) => setPart(to - 1)} />
          <ToolDivider />
        </>
      )}
      <ToolButton icon={WrapText} label="Wrap lines" active={wrap} onClick={() => setWrap(!wrap)} />
      <ToolButton
        icon={clipboard.copied ? Check : Copy}
        label={parts > 1 ? 'Copy this part' : 'Copy all'}
        onClick={() => clipboard.copy(decoded?.text)}
      />
      <ToolDivider />
      {box}
    </>
  );
  const shown = parts > 1 ? `, shown in parts of ${formatSize(PART_BYTES)}` : '';
  return (
    <ViewerLayout
      toolbar={toolbar}
      status={decoded && `${decoded.encoding.toUpperCase()} · ${formatSize(size)}${shown}`}
      notice={decoded?.guessed && <CodePageNotice {...decoded} onChange={setCodePage} />}
    >
      {text === undefined && <Loading />}
      {text === '' && (
        <Empty icon={File} title={part > 0 ? 'No more lines' : 'The file is empty'} />
      )}
      {text && <TextRows key={part} {...{ text, tokens, wrap, found }} numbered={part === 0} />}
    </ViewerLayout>
  );
}

function useFind(text: string): { found?: { start: number; end: number }; box: ReactNode } {
  const [typed, setTyped] = useState('');
  const [steps, setSteps] = useState(0);
  const query = useDeferredValue(typed);
  const offsets = useMemo(
    () =>
      query ? Array.from(text.matchAll(literalPattern(query, 'g')), ({ index }) => index) : [],
    [text, query],
  );
  const total = offsets.length;
  const current = ((steps % total) + total) % total;
  const start = offsets[current];
  return {
    found: useMemo(
      () => (start === undefined ? undefined : { start, end: start + query.length }),
      [start, query],
    ),
    box: (
      <FindBox
        query={typed}
        current={current + 1}
        total={total}
        onQuery={(next) => {
          setTyped(next);
          setSteps(0);
        }}
        onStep={(direction) => setSteps(steps + direction)}
      />
    ),
  };
}
