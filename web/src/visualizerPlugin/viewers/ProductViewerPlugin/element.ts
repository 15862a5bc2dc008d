import { ModelViewerElement } from '@google/model-viewer/lib/model-viewer.js';
import {
  $loader,
  CachingGLTFLoader,
} from '@google/model-viewer/lib/three-components/CachingGLTFLoader.js';
import { Renderer } from '@google/model-viewer/lib/three-components/Renderer.js';
import { getNonce } from 'get-nonce';
import type { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { onAbort } from '../../core/useLoad.ts';
import { prepareLoader } from '../../model/reading/gltf.ts';
import { readGltfJson } from '../../model/reading/gltfDocument.ts';
import type { ModelFile } from '../../model/types.ts';

/** `<model-viewer>`, with the page's nonce on the style element that it makes for itself. */
class ProductElement extends ModelViewerElement {
  override attachShadow(options: ShadowRootInit): ShadowRoot {
    const root = super.attachShadow(options);
    const insert = root.insertBefore.bind(root);
    root.insertBefore = (node, next) => {
      const styles = node instanceof DocumentFragment ? node.querySelectorAll('style') : [];
      for (const style of Array.from(styles)) style.nonce = getNonce() ?? '';
      return insert(node, next);
    };
    return root;
  }
}

customElements.define('vams-product', ProductElement);

/** Puts the model into `host`, and resolves once it is drawn. */
export async function showProduct(
  host: HTMLElement,
  file: Omit<ModelFile, 'renderer'>,
  settings: Partial<ModelViewerElement>,
): Promise<ModelViewerElement> {
  const { bytes, signal } = file;
  const { json } = readGltfJson(bytes);
  const shared = Renderer.singleton;
  const { threeRenderer: renderer } = shared;
  if (!renderer) throw new Error('the browser does not provide WebGL 2');
  const element = Object.assign(new ProductElement(), settings);
  const src = URL.createObjectURL(new Blob([bytes]));
  onAbort(signal, () => {
    element.remove();
    URL.revokeObjectURL(src);
    CachingGLTFLoader.clearCache();
    // The library would keep its context for as long as the page lives.
    shared.dispose();
    renderer.forceContextLoss();
    Object.assign(Renderer, { _singleton: undefined });
  });
  // Its own decoders come from a CDN.
  const loader = (shared.loader as unknown as Record<symbol, GLTFLoader>)[$loader]!;
  onAbort(signal, await prepareLoader(loader.setKTX2Loader(null), json, { ...file, renderer }));
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    element.addEventListener('poster-dismissed', () => resolve(element));
    element.addEventListener('error', () => reject(new Error('it is damaged, or has no scene')));
    // An empty slot hides the library's own control, in place of which the toolbar has one.
    for (const slot of ['ar-button', 'progress-bar']) {
      element.append(Object.assign(document.createElement('span'), { slot }));
    }
    host.append(Object.assign(element, { src }));
  });
}
