import { getNonce } from 'get-nonce';
import pLimit from 'p-limit';
import { type ReactNode, useState } from 'react';
import { assetAddress } from '../../../app/addresses.ts';
import { baseName, countOf } from '../../../ui/format.ts';
import { percentDecoded, resolvePath } from '../../core/paths.ts';
import { readWhole } from '../../core/reading.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { CodePageNotice } from '../../text/CodePageNotice.tsx';
import { decodeFile } from '../../text/decode.ts';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { inertPage, type Surroundings } from './inertPage.ts';

const MAX_PAGE_BYTES = 32e6;
const MAX_EMBEDDED_BYTES = 64e6;

export default function HtmlViewerComponent(props: ViewerPluginProps): ReactNode {
  const [codePage, setCodePage] = useState<string>();
  const page = useLoad(
    async (signal) => {
      const { text, ...decoded } = decodeFile(
        await readWhole(props, MAX_PAGE_BYTES, signal),
        codePage,
      );
      return {
        ...decoded,
        ...(await inertPage(text, props.assetKey, surroundings(props, signal))),
      };
    },
    props.onError,
    codePage,
  );
  if (!page) return null;

  const [example] = page.missing;
  const notes = [
    page.hasScripts && 'This page has scripts, which do not run here.',
    example &&
      `Left out: ${countOf(page.missing.size, 'file')} outside this asset or too large, such as ${example.slice(0, 80)}`,
  ].filter(Boolean);
  const notice = (notes.length > 0 || page.guessed) && (
    <>
      {notes.join(' ')}
      {page.guessed && <CodePageNotice encoding={page.encoding} onChange={setCodePage} />}
    </>
  );
  return (
    <ViewerLayout notice={notice}>
      <iframe
        title={baseName(props.assetKey)}
        // No script, no form and no origin. A link that the user follows opens a tab of its own.
        sandbox="allow-popups allow-popups-to-escape-sandbox"
        srcDoc={page.html}
        style={{ border: 0, background: 'white', colorScheme: 'light' }}
        onLoad={props.onReady}
      />
    </ViewerLayout>
  );
}

function surroundings(props: ViewerPluginProps, signal: AbortSignal): Surroundings {
  const { source, assetKey } = props;
  const inTurn = pLimit(6);
  const files = new Map<string, ReturnType<Surroundings['load']>>();
  let room = MAX_EMBEDDED_BYTES;

  async function fetchFile(from: string, reference: string): ReturnType<Surroundings['load']> {
    const path = await source.locate(from, reference);
    if (!path || (await source.size(path, signal)) > room) return undefined;
    return { path, bytes: await source.read(path, { signal }) };
  }

  return {
    nonce: getNonce() ?? '',
    async load(from, reference) {
      const key = resolvePath(from, reference);
      if (!files.has(key))
        files.set(
          key,
          inTurn(fetchFile, from, reference).catch(() => undefined),
        );
      const file = await files.get(key);
      // Each use counts, since each is a copy in the page.
      if (!file || file.bytes.length > room) return undefined;
      room -= file.bytes.length;
      return file;
    },
    addressOf(reference) {
      const file = resolvePath(assetKey, percentDecoded(reference));
      return `${location.origin}/app${assetAddress(props, { file })}`;
    },
  };
}
