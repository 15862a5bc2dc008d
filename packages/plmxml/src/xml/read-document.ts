import { decodeStream, TextDecodingError } from '@vams/text';
import type { Report } from '../findings.js';
import type { ExportSource, ReadOptions } from '../model.js';
import type { Document } from './element.js';
import { MalformedXml, OtherXml, parseDocument } from './parse.js';

/** Undefined, with a finding, unless the file is well-formed PLM XML from end to end. */
export async function readDocument(
  source: ExportSource,
  file: string,
  options: ReadOptions,
  { problems, warnings }: Report,
): Promise<Document | undefined> {
  async function* text(choose: (head: string) => string): AsyncGenerator<string> {
    for await (const piece of decodeStream(await source.open(file), choose)) {
      options.signal?.throwIfAborted();
      yield piece;
    }
  }

  async function parse(): Promise<Document> {
    let fallback: string | undefined;
    const asDeclared = (head: string): string => {
      const declared = declaredEncoding(head);
      fallback = options.encoding ?? (declared ? undefined : 'windows-1252');
      return declared ?? 'utf-8';
    };
    try {
      return await parseDocument(file, text(asDeclared));
    } catch (error) {
      if (!(error instanceof TextDecodingError) || !fallback) throw error;
    }
    const document = await parseDocument(
      file,
      text(() => fallback!),
    );
    if (!options.encoding) {
      const guess = 'it is not UTF-8 and declares no encoding, so it was read as Windows-1252';
      warnings.add('encoding', { file }, `${guess}. Name the encoding if letters are wrong`);
    }
    return document;
  }

  try {
    return await parse();
  } catch (error) {
    if (error instanceof OtherXml) {
      const findings = /\.plmxml$/i.test(file) ? problems : warnings;
      findings.add(
        'not-plmxml',
        { file },
        `skipped, as its root <${error.message}> is not PLM XML's`,
      );
    } else if (error instanceof MalformedXml) {
      problems.add('malformed', { file, line: error.line }, `malformed XML: ${error.message}`);
    } else if (error instanceof TextDecodingError) {
      problems.add(
        'encoding',
        { file },
        `${error.message}. Name its encoding, or save it as UTF-8`,
      );
    } else throw error;
    return undefined;
  }
}

function declaredEncoding(head: string): string | undefined {
  const declared = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return declared && /^(utf-?(16|32)|ucs|unicode$)/i.test(declared) ? undefined : declared;
}
