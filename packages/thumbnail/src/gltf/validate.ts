import { createRequire } from 'node:module';
import type * as Validator from 'gltf-validator';
import { type GltfSource, openUri } from './source.js';

/** A broken accessor can give an issue for each of its vertices. */
const MAX_ISSUES = 1000;
/** No errors, but an assembly can have thousands of each. */
const HINTS = ['UNUSED_OBJECT', 'NODE_EMPTY', 'BUFFER_VIEW_TARGET_MISSING'];

/** The distinct codes of the errors that the Khronos validator finds. None for a valid file. */
export async function validateGltf(source: GltfSource): Promise<string[]> {
  const { validateBytes } = createRequire(import.meta.url)('gltf-validator') as typeof Validator;
  const externalResourceFunction = async (uri: string): Promise<Uint8Array> => {
    const bytes = await openUri(source, uri);
    if (bytes) return plain(bytes);
    throw new Error('The asset has no such file');
  };
  for (const maxIssues of [MAX_ISSUES, 0]) {
    const options = { maxIssues, ignoredIssues: HINTS, externalResourceFunction };
    // It rejects what does not even begin like glTF.
    const report = await validateBytes(plain(source.bytes), options).catch(() => undefined);
    if (!report) return ['NOT_GLTF'];
    const errors = report.issues.messages.filter(({ severity }) => severity === 0);
    if (errors.length > 0) return [...new Set(errors.map(({ code }) => code))].toSorted();
    if (!report.issues.truncated) break;
  }
  return [];
}

/** The validator takes no Buffer, and needs its bytes aligned. */
function plain(bytes: Uint8Array): Uint8Array {
  return bytes.byteOffset === 0
    ? new Uint8Array(bytes.buffer, 0, bytes.length)
    : new Uint8Array(bytes);
}
