import wasmUrl from 'three/addons/libs/basis/basis_transcoder.wasm?url';
import { DRACO_GLTF_CONFIG, DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';

export { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';

export function createDracoLoader(): DRACOLoader {
  return new DRACOLoader().setDecoderPath(DRACO_GLTF_CONFIG).setWorkerLimit(2);
}

/**
 * The loader would make its workers from a blob. Those inherit the page's content security policy,
 * under which the transcoder's glue code may not run.
 */
export function createKtx2Loader(): KTX2Loader {
  const loader = new KTX2Loader().setWorkerLimit(2);
  let ready: Promise<void> | undefined;
  async function init(): Promise<void> {
    const transcoderBinary = await (await fetch(wasmUrl)).arrayBuffer();
    loader.workerPool.setWorkerCreator(() => {
      const worker = new Worker(new URL('basis.worker.ts', import.meta.url), { type: 'module' });
      worker.postMessage({ type: 'init', config: loader.workerConfig, transcoderBinary });
      return worker;
    });
  }
  return Object.assign(loader, { init: () => (ready ??= init()) });
}
