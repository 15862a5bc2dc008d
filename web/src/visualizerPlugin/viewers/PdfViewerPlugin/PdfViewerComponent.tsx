import { Button, PasswordInput, Stack } from '@mantine/core';
import { RotateCw } from 'lucide-react';
import type { PDFViewer } from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';
import { type ReactNode, useRef, useState } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { FindBox } from '../../ui/FindBox.tsx';
import { Pager } from '../../ui/Pager.tsx';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { ZoomTools } from '../../ui/ZoomTools.tsx';
import { loadPdf, type PasswordRequest, showPdf } from './openPdf.ts';
import { Outline } from './Outline.tsx';
import classes from './PdfViewer.module.css';

interface Place {
  page: number;
  scale: number;
  matches: { current: number; total: number };
}

export default function PdfViewerComponent(props: ViewerPluginProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [locked, setLocked] = useState<PasswordRequest>();
  const [place, setPlace] = useState<Place>({
    page: 1,
    scale: 1,
    matches: { current: 0, total: 0 },
  });
  const opened = useLoad(async (signal) => {
    const pdf = await loadPdf(props, signal, (request) => {
      setLocked(request);
      props.onReady();
    });
    const outline = await pdf.getOutline().catch(() => null);
    signal.throwIfAborted();
    setLocked(undefined);
    const viewer = showPdf(pdf, container.current!, signal);
    const follow = ({ matchesCount }: { matchesCount?: Place['matches'] }): void =>
      setPlace(({ matches }) => ({
        page: viewer.currentPageNumber,
        scale: viewer.currentScale,
        matches: matchesCount ?? matches,
      }));
    for (const name of CHANGES) viewer.eventBus.on(name, follow);
    viewer.eventBus.on('pagerendered', props.onReady);
    viewer.pagesPromise?.catch(props.onError);
    return { viewer, outline };
  }, props.onError);

  return (
    <ViewerLayout
      toolbar={opened && <Tools viewer={opened.viewer} {...place} />}
      panelTitle="Contents"
      panel={opened?.outline?.length ? <Outline {...opened} items={opened.outline} /> : undefined}
    >
      <div ref={container} className={classes.pages} tabIndex={0} role="group" aria-label="Pages">
        <div className="pdfViewer" />
      </div>
      {locked && <PasswordForm {...locked} />}
    </ViewerLayout>
  );
}

const CHANGES = [
  'pagechanging',
  'scalechanging',
  'updatefindmatchescount',
  'updatefindcontrolstate',
];

function Tools({ viewer, page, scale, matches }: Place & { viewer: PDFViewer }): ReactNode {
  const [query, setQuery] = useState('');
  const find = (search: object): void =>
    viewer.eventBus.dispatch('find', { type: '', query, highlightAll: true, ...search });
  return (
    <>
      <Pager
        noun="Page"
        value={page}
        count={viewer.pagesCount}
        onChange={(number) => viewer.linkService.goToPage(number)}
      />
      <ToolDivider />
      <ZoomTools
        scale={scale}
        onZoom={(scaleFactor) => viewer.updateScale({ scaleFactor })}
        onFit={() => fit(viewer)}
      />
      <ToolButton icon={RotateCw} label="Rotate" onClick={() => rotate(viewer)} />
      <ToolDivider />
      <FindBox
        {...matches}
        query={query}
        onQuery={(text) => {
          setQuery(text);
          find({ query: text });
        }}
        onStep={(direction) => find({ type: 'again', findPrevious: direction < 0 })}
      />
    </>
  );
}

function fit(viewer: PDFViewer): void {
  viewer.currentScaleValue = 'auto';
}

function rotate(viewer: PDFViewer): void {
  viewer.pagesRotation = (viewer.pagesRotation + 90) % 360;
}

function PasswordForm({ wrong, submit }: PasswordRequest): ReactNode {
  return (
    <form className={classes.password} action={(form) => submit(form.get('password') as string)}>
      <Stack gap="sm" w={260}>
        <PasswordInput
          name="password"
          label="This PDF needs a password"
          autoComplete="off"
          error={wrong && 'That password is wrong'}
        />
        <Button type="submit">Open</Button>
      </Stack>
    </form>
  );
}
