import { type DefaultTreeAdapterTypes as Tree, parse, parseFragment, serialize } from 'parse5';
import { decodeFile } from '../../text/decode.ts';

export interface Surroundings {
  /** The nonce that the application's policy, which the frame inherits, asks of styles. */
  nonce: string;
  /** The asset's file that a reference in the file `from` means, if there is one. */
  load: (
    from: string,
    reference: string,
  ) => Promise<{ path: string; bytes: Uint8Array } | undefined>;
  /** Where a link to another file of the asset should lead. */
  addressOf: (reference: string) => string;
}

export interface InertPage {
  html: string;
  hasScripts: boolean;
  /** References that lead outside the asset, or nowhere. */
  missing: Set<string>;
}

const POLICY = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; media-src data:`;
const DROPPED = new Set('script base meta link iframe frame object embed portal'.split(' '));
const DROPPED_ATTRIBUTES = /^(on.*|srcset|autofocus|autoplay|ping|action|formaction|target|nonce)$/;
const EMBEDDING = new Set(['src', 'poster', 'background']);
const OUTSIDE = /^([a-z][a-z\d+.-]*:|\/\/)/i;
const CSS_REFERENCE =
  /\/\*[^]*?\*\/|@import\s*(?:url\(\s*)?["']?([^"')]*)["']?\s*\)?([^;]*);|url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*?))\s*\)/gi;
const MAX_IMPORT_DEPTH = 4;

/**
 * Makes a page whole by itself, with its styles and images from the asset inside it. The frame's
 * sandbox is what keeps it harmless; leaving out all that the sandbox would refuse keeps it quiet.
 */
export async function inertPage(
  html: string,
  path: string,
  around: Surroundings,
): Promise<InertPage> {
  const page = { hasScripts: false, missing: new Set<string>() };
  const inlineRules: string[] = [];

  async function sibling(from: string, reference: string): ReturnType<Surroundings['load']> {
    const name = reference.replace(/[?#].*/s, '');
    const file = OUTSIDE.test(name) ? undefined : await around.load(from, name);
    if (!file) page.missing.add(reference);
    return file;
  }

  async function embedded(from: string, reference: string): Promise<string | undefined> {
    if (/^(data:|#)/i.test(reference)) return reference;
    const file = reference ? await sibling(from, reference) : undefined;
    return file && dataUrl(file.path, file.bytes);
  }

  async function importedCss(from: string, reference: string, depth = 0): Promise<string> {
    const file = depth < MAX_IMPORT_DEPTH ? await sibling(from, reference) : undefined;
    return file ? wholeCss(decodeFile(file.bytes).text, file.path, depth + 1) : '';
  }

  async function wholeCss(css: string, from: string, depth = 0): Promise<string> {
    const replacements = await Promise.all(
      Array.from(css.matchAll(CSS_REFERENCE), async ([, imported, media, ...quoted]) => {
        if (imported)
          return `@media ${media?.trim() || 'all'}{${await importedCss(from, imported, depth)}}`;
        const url = await embedded(from, quoted.find(Boolean) ?? '');
        if (url) return `url("${url.replaceAll('"', '%22')}")`;
        return quoted.some((text) => text !== undefined) ? 'none' : '';
      }),
    );
    let index = 0;
    return css.replace(CSS_REFERENCE, () => replacements[index++]!);
  }

  function styleElement(css: string, media = 'all'): Tree.ChildNode {
    const [style] = parseFragment(`<style>${css.replaceAll('<', '\\3c ')}</style>`).childNodes;
    const attrs = Object.entries({ nonce: around.nonce, media }).map(([name, value]) => ({
      name,
      value,
    }));
    return Object.assign(style!, { attrs });
  }

  async function rewrite(
    tag: string,
    name: string,
    value: string,
  ): Promise<Record<string, string>> {
    if (DROPPED_ATTRIBUTES.test(name)) return {};
    if (name === 'style') {
      // The policy admits no style attribute, so each becomes a rule that outweighs the page's own.
      const id = inlineRules.push('') - 1;
      const weight = ':not(#_#_#_#_)';
      inlineRules[id] = `[data-inline-style="${id}"]${weight}{${await wholeCss(value, path)}}`;
      return { 'data-inline-style': String(id) };
    }
    if (name === 'href' && (tag === 'a' || tag === 'area')) return link(value.trim(), around);
    if (name !== 'href' && !EMBEDDING.has(name)) return { [name]: value };
    const url = await embedded(path, value.trim());
    return url ? { [name]: url } : {};
  }

  async function convert(node: Tree.ChildNode): Promise<Tree.ChildNode[]> {
    if (!('tagName' in node)) return [node];
    const { tagName, attrs } = node;
    const value = (name: string): string | undefined =>
      attrs.find((each) => each.name === name)?.value;
    if (tagName === 'script' && !/json/i.test(value('type') ?? '')) page.hasScripts = true;
    if (tagName === 'style') {
      const css = node.childNodes.map((child) => ('value' in child ? child.value : '')).join('');
      return [styleElement(await wholeCss(css, path), value('media'))];
    }
    if (tagName === 'link' && value('rel')?.trim().toLowerCase() === 'stylesheet') {
      return [styleElement(await importedCss(path, value('href') ?? ''), value('media'))];
    }
    if (DROPPED.has(tagName)) return [];
    const rewritten = await Promise.all(
      attrs.map((each) => rewrite(tagName, each.name, each.value)),
    );
    node.attrs = rewritten.flatMap(Object.entries).map(([name, text]) => ({ name, value: text }));
    await convertChildren('content' in node ? (node as Tree.Template).content : node);
    return [node];
  }

  async function convertChildren(parent: Tree.ParentNode): Promise<void> {
    parent.childNodes = (await Promise.all(parent.childNodes.map(convert))).flat();
  }

  const document = parse(html, { scriptingEnabled: false });
  await convertChildren(document);
  const root = document.childNodes.find((node) => 'tagName' in node)!;
  const head = root.childNodes.find((node) => 'tagName' in node)!;
  const policy = parseFragment(`<meta http-equiv="Content-Security-Policy" content="${POLICY}">`);
  head.childNodes = [
    ...policy.childNodes,
    ...head.childNodes,
    styleElement(inlineRules.join('\n')),
  ];
  return { ...page, html: serialize(document, { scriptingEnabled: false }) };
}

function link(reference: string, { addressOf }: Surroundings): Record<string, string> {
  if (reference.startsWith('#')) return { href: `about:srcdoc${reference}` };
  const away = { target: '_blank', rel: 'noopener noreferrer' };
  if (/^(https?:|mailto:)/i.test(reference)) return { href: reference, ...away };
  if (!reference || OUTSIDE.test(reference)) return {};
  return { href: addressOf(reference.replace(/[?#].*/s, '')), ...away };
}

/** Browsers tell every other kind of image, font and recording by its bytes. */
function dataUrl(path: string, bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  const type = /\.svg$/i.test(path) ? 'image/svg+xml' : 'application/octet-stream';
  return `data:${type};base64,${btoa(binary)}`;
}
