import { type PDFiumDocument, PDFiumLibrary } from '@hyzyla/pdfium';
import { sharp } from './sharp.js';
import { encode, THUMBNAIL_SIZE, type Thumbnail, ThumbnailError } from './thumbnail.js';

let library: Promise<PDFiumLibrary> | undefined;

/** Draws the first page. PDFium runs as WebAssembly, with no scripts, files or network. */
export async function drawPdf(bytes: Uint8Array): Promise<{ thumbnail: Thumbnail; pages: number }> {
  const document = await load(bytes);
  try {
    const pages = document.getPageCount();
    if (pages === 0) throw new ThumbnailError('the PDF has no pages');
    const page = document.getPage(0);
    const { originalWidth, originalHeight } = page.getOriginalSize();
    // Twice the size, as PDFium keeps the hairlines of a drawing a whole pixel wide.
    const scale = (2 * THUMBNAIL_SIZE) / Math.max(originalWidth, originalHeight);
    const [width, height] = [originalWidth, originalHeight].map((side) =>
      Math.max(2, Math.round(side * scale)),
    );
    const drawn = await page.render({ width, height, render: 'bitmap' });
    const image = sharp(drawn.data, {
      raw: { width: drawn.width, height: drawn.height, channels: 4 },
    });
    const shrunk = image.resize(THUMBNAIL_SIZE, THUMBNAIL_SIZE, { fit: 'inside' });
    return { thumbnail: await encode(shrunk, { alpha: false }), pages };
  } finally {
    document.destroy();
  }
}

async function load(bytes: Uint8Array): Promise<PDFiumDocument> {
  const pdfium = await (library ??= PDFiumLibrary.init());
  try {
    return await pdfium.loadDocument(bytes);
  } catch (cause) {
    if (!(cause instanceof Error) || cause.name === 'RuntimeError') throw cause;
    const locked = /password|security/i.test(cause.message);
    const problem = locked
      ? 'the PDF needs a password'
      : 'it is not a PDF, or is damaged or cut short';
    throw new ThumbnailError(problem, { cause });
  }
}
