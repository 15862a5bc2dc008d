import { type Remote, transfer } from 'comlink';
import library from 'folder:web-ifc?without=^(?!web-ifc(-api\\.js|\\.wasm)$)';
import { buildPlain } from '../../model/reading/plain.ts';
import { askWorker } from '../../model/reading/worker.ts';
import type { Model, ModelFile } from '../../model/types.ts';
import type { IfcReader } from './ifc.worker.ts';

/** The worker lives until the viewer closes, and looks up an element's properties when asked. */
export function readIfc({ bytes, signal, warn }: ModelFile): Promise<Model> {
  const worker = new Worker(new URL('ifc.worker.ts', import.meta.url), { type: 'module' });
  return askWorker(worker, signal, async (reader: Remote<IfcReader>) => {
    const { top, warnings } = await reader.open(library, transfer(bytes, [bytes.buffer]));
    warnings.forEach(warn);
    return { ...buildPlain(top, (key) => reader.properties(key)), up: 'z', inMetres: true };
  });
}
