import { decodeText } from '@vams/text';
import { type Layer, USDAParser } from 'three/addons/loaders/usd/USDAParser.js';
import { startOf } from '../../model/reading/unreadable.ts';
import { CrateParser } from './CrateParser.ts';

/** Binary or text, whatever its extension. */
export function parseLayer(bytes: Uint8Array): Layer {
  if (startOf(bytes, 8) === 'PXR-USDC') return new CrateParser().parseData(bytes.slice().buffer);
  const text = decodeText(bytes).text.replaceAll(/\r\n?/g, '\n');
  if (!text.trimStart().startsWith('#usda')) throw new Error('it has no USD header');
  // The parser takes whatever there is of a file.
  const code = text.replaceAll(/""".*?"""|"[^"\n]*"|@[^@\n]*@|#[^\n]*/gs, '');
  if (code.split('{').length > code.split('}').length) {
    throw new Error('it is cut short, with a "{" still open');
  }
  const layer = new USDAParser().parseData(
    // It knows each of these in one spelling only.
    text
      .replaceAll(
        /(?:\b(?:prepend|append|add) +)?(?<![\w:]|delete +)references(?= *= *[@[])/g,
        'prepend references',
      )
      .replaceAll(/\b(?:prepend|append|add) +payload(?= *=)/g, 'payload'),
  );
  const subLayers = assetPaths(/\bsubLayers\s*=\s*\[[^\]]*/.exec(text)?.[0]);
  Object.assign((layer.specsByPath['/'] ??= { fields: {} }).fields, { subLayers });
  return layer;
}

export function subLayersOf({ specsByPath }: Layer): string[] {
  return (specsByPath['/']?.fields.subLayers as string[] | undefined) ?? [];
}

/** The files that its references and payloads name. */
export function referencesOf({ specsByPath }: Layer): string[] {
  return Object.values(specsByPath).flatMap(({ fields }) =>
    [fields.references, fields.payload].flat().flatMap(assetPaths),
  );
}

/** Adds what a weaker layer says and the stronger does not. */
export function underlay(strong: Layer, weak: Layer): void {
  for (const [path, spec] of Object.entries(weak.specsByPath)) {
    const own = Object.entries(strong.specsByPath[path]?.fields ?? {});
    const said = own.filter(([, value]) => value !== undefined && value !== '');
    strong.specsByPath[path] = { ...spec, fields: { ...spec.fields, ...Object.fromEntries(said) } };
  }
}

function assetPaths(value: unknown): string[] {
  if (typeof value === 'string') return [...value.matchAll(/@([^@]+)@/g)].map(([, path]) => path!);
  const { assetPath } = Object(value) as { assetPath?: string };
  return assetPath ? [assetPath] : [];
}
