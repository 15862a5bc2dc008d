import { decodeText } from '@vams/text';
import { startOf } from './unreadable.ts';

/** The text of a whole document of that kind. Loaders only log what is wrong with any other. */
export function readXml(bytes: Uint8Array, rootName: string): string {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(startOf(bytes))?.[1];
  const text = decodeText(bytes, declared).text.trim();
  const root = /<([\w:]+)/.exec(text.replaceAll(/<!--.*?-->/gs, ''))?.[1];
  if (root !== rootName) throw new Error(`it is not XML with the root element <${rootName}>`);
  if (!text.includes(`</${rootName}`)) throw new Error(`it is cut short, before </${rootName}>`);
  return text;
}
