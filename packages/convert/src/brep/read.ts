import { tessellate } from '../cad/tessellate.js';
import { refuse } from '../errors.js';
import type { ModelNode, Warn } from '../model.js';
import { lines, readText } from '../text.js';
import type { Source } from '../types.js';

/** Open CASCADE's own format. It has no units, and is taken to be in millimetres. */
export async function readBrep({ bytes }: Source, warn: Warn): Promise<ModelNode[]> {
  const text = [...lines(readText(bytes))].join('\n');
  if (!text.includes('CASCADE Topology')) refuse('the file has no "CASCADE Topology" header');
  if (!/\n[+\-ie]\d+ \d+\s*(0\s*)?$/.test(text.slice(-200))) {
    refuse('the file is cut short: it does not end with its top shape');
  }
  return tessellate('brep', Buffer.from(`${text}\n`), warn);
}
