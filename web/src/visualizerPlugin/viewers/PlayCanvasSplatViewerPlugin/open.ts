import type * as PlayCanvas from 'playcanvas';
// oxlint-disable-next-line import/default -- Vite gives the file's address
import libraryUrl from 'playcanvas/build/playcanvas.min.mjs?url';
import { extensionOf } from '../../core/paths.ts';
import { onAbort } from '../../core/useLoad.ts';
import { tidySplatPly } from '../../splats/ply.ts';
import { readSplats } from '../../splats/read.ts';
import type { OpenSplats, Splats } from '../../splats/types.ts';
import { readBundle, readUnbundled, type Sog } from './sog.ts';

// The engine is served as it was published, since bundling it would slow every build.
const pc = (await import(/* @vite-ignore */ libraryUrl)) as typeof PlayCanvas;

export const openInPlayCanvas: OpenSplats = (canvas, props, signal) =>
  readSplats(props, signal, async (bytes) => {
    const extension = extensionOf(props.assetKey);
    const asset =
      extension === '.ply'
        ? plyAsset(bytes)
        : sogAsset(
            await (extension === '.sog' ? readBundle(bytes) : readUnbundled(bytes, props, signal)),
            signal,
          );
    signal.throwIfAborted();
    const app = createApp(canvas, signal);
    await new Promise((resolve, reject) => {
      asset.once('load', resolve);
      asset.once('error', (error) => {
        const image = /failed to load (.+?) in meta\.json/.exec(String(error))?.[1];
        reject(image ? new Error(`its image ${image} is damaged`) : error);
      });
      app.assets.add(asset);
      app.assets.load(asset);
    });
    signal.throwIfAborted();
    const { centers, numSplats } = asset.resource as PlayCanvas.GSplatResource;
    return {
      count: numSplats,
      centers: centers!,
      stride: 3,
      upsideDown: true,
      ...drawOnDemand(app, asset),
    };
  });

function plyAsset(bytes: Uint8Array<ArrayBuffer>): PlayCanvas.Asset {
  const contents = new Response(tidySplatPly(bytes)) as unknown as ArrayBuffer;
  return new pc.Asset('splats', 'gsplat', { url: 'splats.ply', contents });
}

function sogAsset({ meta, images }: Sog, signal: AbortSignal): PlayCanvas.Asset {
  const mapUrl = (name: string): string => {
    const url = URL.createObjectURL(images.get(name)!);
    onAbort(signal, () => URL.revokeObjectURL(url));
    return url;
  };
  return new pc.Asset('splats', 'gsplat', { url: 'meta.json' }, meta, { mapUrl } as object);
}

function createApp(canvas: HTMLCanvasElement, signal: AbortSignal): PlayCanvas.AppBase {
  const device = new pc.WebglGraphicsDevice(canvas, { alpha: true, antialias: false });
  const context = canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context');
  const app = new pc.AppBase(canvas);
  app.init(
    Object.assign(new pc.AppOptions(), {
      graphicsDevice: device,
      componentSystems: [pc.CameraComponentSystem, pc.GSplatComponentSystem],
      resourceHandlers: [pc.TextureHandler, pc.GSplatHandler],
    }),
  );
  app.loader.disableRetry();
  app.autoRender = false;
  app.start();
  onAbort(signal, () => {
    app.destroy();
    context?.loseContext();
  });
  return app;
}

function drawOnDemand(
  app: PlayCanvas.AppBase,
  asset: PlayCanvas.Asset,
): Pick<Splats, 'draw' | 'drawn'> {
  const eye = new pc.Entity('eye', app);
  const splats = new pc.Entity('splats', app);
  eye.addComponent('camera', { clearColor: new pc.Color(0, 0, 0, 0) });
  splats.addComponent('gsplat', { asset });
  const drawn = Promise.withResolvers<void>();
  const system = app.systems.gsplat!;
  system.on('frame:request', () => (app.renderNextFrame = true));
  system.on('frame:ready', (_camera, _layer, ready) => {
    if (ready) app.once('frameend', () => drawn.resolve());
  });
  return {
    drawn: drawn.promise,
    draw({ camera, turn, width, height }) {
      if (!eye.parent) [eye, splats].forEach((entity) => app.root.addChild(entity));
      const device = app.graphicsDevice;
      if (device.width !== width || device.height !== height) device.setResolution(width, height);
      eye.setPosition(...camera.position.toArray());
      eye.setRotation(new pc.Quat(camera.quaternion.toArray()));
      Object.assign(eye.camera!, { fov: camera.fov, nearClip: camera.near, farClip: camera.far });
      splats.setRotation(new pc.Quat(turn.toArray()));
      app.renderNextFrame = true;
    },
  };
}
