import { TGALoader } from 'three/addons/loaders/TGALoader.js';

/** The composer leaves images to the browser, which knows no TGA. */
export async function tgaToPng(bytes: Uint8Array): Promise<Uint8Array> {
  const image = new TGALoader().parse(bytes.slice().buffer);
  const { data, width, height } = image as { data: Uint8Array; width: number; height: number };
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
