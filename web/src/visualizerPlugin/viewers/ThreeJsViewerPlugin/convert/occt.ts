// In workers, Vite resolves occt-import-js to this module, which knows where the WebAssembly is.
// @ts-expect-error The package has no types.
import load from 'occt-import-js/dist/occt-import-js.js';
import wasmUrl from 'occt-import-js/dist/occt-import-js.wasm?url';

export default (options: object): unknown => load({ ...options, locateFile: () => wasmUrl });
