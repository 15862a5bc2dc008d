import { type Remote, transfer } from 'comlink';
import { extensionOf } from '../../core/paths.ts';
import { buildPlain } from '../../model/reading/plain.ts';
import { askWorker } from '../../model/reading/worker.ts';
import type { Model, ModelFile } from '../../model/types.ts';
import type { Importer } from './import.worker.ts';

export async function readImported({ path, bytes, signal }: ModelFile): Promise<Model> {
  const worker = new Worker(new URL('import.worker.ts', import.meta.url), { type: 'module' });
  const { top, ...facts } = await askWorker(worker, signal, (read: Remote<Importer>) =>
    read(extensionOf(path), transfer(bytes, [bytes.buffer])),
  ).finally(() => worker.terminate());
  return { ...buildPlain(top), ...facts };
}
