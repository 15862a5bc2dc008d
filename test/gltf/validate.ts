import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const validator = createRequire(import.meta.url)('gltf-validator');

/** The distinct error codes that the Khronos validator gives for a file's path, or for bytes. */
export async function validatorErrors(model) {
  const isPath = typeof model === 'string';
  const { issues } = await validator.validateBytes(
    new Uint8Array(isPath ? await readFile(model) : model),
    {
      maxIssues: 0,
      externalResourceFunction: async (uri) =>
        new Uint8Array(await readFile(join(dirname(model), decodeURIComponent(uri)))),
    },
  );
  const errors = issues.messages.filter(({ severity }) => severity === 0);
  return [...new Set(errors.map(({ code }) => code))].toSorted((a, b) => a.localeCompare(b));
}
