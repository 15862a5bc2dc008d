import { UnstyledButton } from '@mantine/core';
import type { PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { PDFViewer } from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';
import type { ReactNode } from 'react';
import classes from './PdfViewer.module.css';

interface Props {
  viewer: PDFViewer;
  items: Awaited<ReturnType<PDFDocumentProxy['getOutline']>>;
}

export function Outline({ viewer, items }: Props): ReactNode {
  return (
    <ul className={classes.outline}>
      {items?.map(({ title, dest, items: below }, index) => (
        <li key={index}>
          <UnstyledButton onClick={() => void (dest && viewer.linkService.goToDestination(dest))}>
            {title || 'Untitled'}
          </UnstyledButton>
          {below.length > 0 && <Outline viewer={viewer} items={below} />}
        </li>
      ))}
    </ul>
  );
}
