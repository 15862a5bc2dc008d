import { inMemory, wholeFile, type Span } from '../bytes/span.js';
import { refuse, show } from '../errors.js';
import type { Part } from '../types.js';

/** Opens a data URI or a file in the part's folder tree. Nothing else is ever opened. */
export async function openUri(part: Part, uri: unknown, where: string): Promise<Span> {
  if (typeof uri !== 'string') refuse(`${where} must have a uri, but has ${show(uri)}`);
  if (/^data:/i.test(uri)) return inMemory(decodeDataUri(uri, where));

  const culprit = `${where} refers to ${show(uri)}`;
  // Exporters also write names unescaped, so `%20`, `#` and `?` may be meant as they stand.
  const readings = new Set([percentDecoded(uri), uri, percentDecoded(uri.replace(/[?#].*/s, ''))]);
  const paths = [...readings].map((reading) => resolve(part.path, reading, culprit));
  for (const path of paths) {
    const file = await part.open(path);
    if (file) return wholeFile(file);
  }
  return refuse(`${culprit}, but there is no file ${show(paths[0])}`);
}

function percentDecoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

function resolve(from: string, reference: string, culprit: string): string {
  const path = reference.replaceAll('\\', '/');
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(path)) {
    refuse(`${culprit}, which is not a relative path; only files stored with the part are read`);
  }
  if (/\p{Cc}/u.test(path)) refuse(`${culprit}, which is not a file name`);

  const segments = path.startsWith('/') ? [] : from.split('/').slice(0, -1).filter(Boolean);
  for (const segment of path.split('/')) {
    if (segment === '..') {
      if (segments.pop() === undefined) refuse(`${culprit}, which is outside the part's folders`);
    } else if (segment !== '' && segment !== '.') {
      segments.push(segment);
    }
  }
  return `/${segments.join('/')}`.normalize('NFC');
}

function decodeDataUri(uri: string, where: string): Buffer {
  const comma = uri.indexOf(',');
  const isBase64 = comma >= 0 && /;base64$/i.test(uri.slice(0, comma));
  if (!isBase64) refuse(`${where} has a data URI that is not base64: ${show(uri.slice(0, 60))}`);
  const data = percentDecoded(uri.slice(comma + 1));
  // Node's decoder skips what it does not understand, which would shift every later byte.
  const stray = /[^\w+/=\s-]/.exec(data);
  if (stray) refuse(`${where} has a data URI with ${show(stray[0])} in its base64`);
  return Buffer.from(data, 'base64');
}
