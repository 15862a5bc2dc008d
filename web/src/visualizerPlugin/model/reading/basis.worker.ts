import glue from 'three/addons/libs/basis/basis_transcoder.js?raw';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';

type Statics = Record<string, unknown> & { BasisWorker(): void };

// The body of three.js's own worker, with the globals that it expects.
const statics = KTX2Loader as unknown as Statics;
Object.assign(self, {
  // oxlint-disable-next-line no-implied-eval -- It is a classic script, which exports nothing.
  BASIS: new Function(`${glue}; return BASIS`)(),
  _EngineFormat: statics.EngineFormat,
  _EngineType: statics.EngineType,
  _TranscoderFormat: statics.TranscoderFormat,
  _BasisFormat: statics.BasisFormat,
});
statics.BasisWorker();
