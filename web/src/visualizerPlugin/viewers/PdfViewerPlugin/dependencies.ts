// The legacy build, since the other needs a browser of the last few months.
import { GlobalWorkerOptions } from 'pdfjs-dist/legacy/build/pdf.mjs';
// oxlint-disable-next-line import/default -- Vite gives the file's address
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import stylesheetUrl from 'pdfjs-dist/legacy/web/pdf_viewer.css?url';
import { StylesheetManager } from '../../core/StylesheetManager.ts';

const PLUGIN_ID = 'pdf-viewer';

/** PDF.js's viewer parts find the library in a global, which importing it here has set. */
export class PdfDependencyManager {
  static async loadDependencies(): Promise<void> {
    GlobalWorkerOptions.workerSrc = workerUrl;
    await StylesheetManager.loadStylesheet(PLUGIN_ID, stylesheetUrl);
  }

  static cleanup(): void {
    StylesheetManager.removePluginStylesheets(PLUGIN_ID);
  }
}
