import cMapUrl from 'folder:pdfjs-dist/cmaps';
import iccUrl from 'folder:pdfjs-dist/iccs';
// The Liberation fonts are under the GPL, and the system's own sans serif takes their place.
import standardFontDataUrl from 'folder:pdfjs-dist/standard_fonts?without=Liberation|LIBERATION';
import wasmUrl from 'folder:pdfjs-dist/wasm?without=quickjs|QUICKJS|nowasm';
import {
  AnnotationEditorType,
  AnnotationMode,
  getDocument,
  PasswordResponses,
  type PDFDocumentProxy,
  VerbosityLevel,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import {
  EventBus,
  LinkTarget,
  PDFFindController,
  PDFLinkService,
  PDFViewer,
} from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';
import { explainFailure } from '../../core/reading.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { onAbort } from '../../core/useLoad.ts';

export interface PasswordRequest {
  wrong: boolean;
  submit: (password: string) => void;
}

/** Reads by ranges, so that a long document opens at once. No script in it is run. */
export async function loadPdf(
  { source, assetKey }: ViewerPluginProps,
  signal: AbortSignal,
  askPassword: (request: PasswordRequest) => void,
): Promise<PDFDocumentProxy> {
  const task = getDocument({
    url: source.url(assetKey),
    disableAutoFetch: true,
    disableStream: true,
    rangeChunkSize: 2 ** 20,
    verbosity: VerbosityLevel.ERRORS,
    cMapUrl,
    iccUrl,
    standardFontDataUrl,
    wasmUrl,
  });
  onAbort(signal, () => task.destroy());
  task.onPassword = (submit: PasswordRequest['submit'], reason: number) =>
    askPassword({ submit, wrong: reason === PasswordResponses.INCORRECT_PASSWORD });
  try {
    return await task.promise;
  } catch (error) {
    const cause = `The file is damaged, or no PDF: ${(error as Error).message}`;
    throw await explainFailure(source, assetKey, cause);
  }
}

/** Lays the pages out in the container, and draws those that scroll into view. */
export function showPdf(
  pdf: PDFDocumentProxy,
  container: HTMLDivElement,
  abortSignal: AbortSignal,
): PDFViewer {
  const eventBus = new EventBus();
  const linkService = new PDFLinkService({ eventBus, externalLinkTarget: LinkTarget.BLANK });
  const options = {
    container,
    eventBus,
    linkService,
    abortSignal,
    findController: new PDFFindController({ eventBus, linkService }),
    // Forms are shown as they were filled in: nothing here could save a change.
    annotationMode: AnnotationMode.ENABLE,
    annotationEditorMode: AnnotationEditorType.DISABLE,
  };
  const viewer = new PDFViewer(options);
  linkService.setViewer(viewer);
  linkService.setDocument(pdf);
  viewer.setDocument(pdf);
  eventBus.on('pagesinit', () => (viewer.currentScaleValue = 'auto'));

  const observer = new ResizeObserver(() => {
    if (viewer.currentScaleValue === 'auto') viewer.currentScaleValue = 'auto';
    viewer.update();
  });
  observer.observe(container);
  const zoom = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const scaleFactor = Math.exp(-Math.max(Math.min(event.deltaY, 25), -25) / 100);
    viewer.updateScale({ scaleFactor, drawingDelay: 200, origin: [event.clientX, event.clientY] });
  };
  container.addEventListener('wheel', zoom, { passive: false, signal: abortSignal });
  onAbort(abortSignal, () => {
    observer.disconnect();
    viewer.setDocument(null as never);
  });
  return viewer;
}
