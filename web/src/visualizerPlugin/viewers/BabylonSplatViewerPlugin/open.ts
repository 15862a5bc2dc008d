import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import type { GaussianSplattingMaterial } from '@babylonjs/core/Materials/GaussianSplatting/gaussianSplattingMaterial.js';
import { Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { GaussianSplattingMesh } from '@babylonjs/core/Meshes/GaussianSplatting/gaussianSplattingMesh.pure.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import { extensionOf } from '../../core/paths.ts';
import { onAbort } from '../../core/useLoad.ts';
import { readSplats } from '../../splats/read.ts';
import type { OpenSplats, Splats, SplatView } from '../../splats/types.ts';
import { READERS, ROW_BYTES, type Rows } from './formats.ts';

Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;

export const openInBabylon: OpenSplats = (canvas, props, signal) =>
  readSplats(props, signal, async (bytes) => {
    const extension = extensionOf(props.assetKey);
    const engine = new Engine(canvas, false, {
      loseContextOnDispose: true,
      doNotHandleContextLost: true,
      stencil: false,
    });
    onAbort(signal, () => engine.dispose());
    // The view around it takes the focus.
    canvas.removeAttribute('tabindex');
    const scene = new Scene(engine);
    scene.detachControl();
    scene.useRightHandedSystem = true;
    scene.clearColor.set(0, 0, 0, 0);

    const rows = await READERS[extension]!(bytes, scene);
    const enterVr = await prepareVr(scene);
    signal.throwIfAborted();
    return {
      count: rows.data.byteLength / ROW_BYTES,
      centers: new Float32Array(rows.data),
      stride: ROW_BYTES / Float32Array.BYTES_PER_ELEMENT,
      upsideDown: extension !== '.spz',
      enterVr,
      ...drawOnDemand(scene, createMesh(scene, rows)),
    };
  });

function createMesh(scene: Scene, rows: Rows): GaussianSplattingMesh {
  if (rows.data.byteLength === 0) throw new Error('it holds no splats');
  const mesh = new GaussianSplattingMesh('splats', null, scene);
  const material = mesh.material as GaussianSplattingMaterial;
  // The default adds up alpha, which darkens edges on a transparent canvas.
  material.alphaMode = Constants.ALPHA_LAYER_ACCUMULATE;
  if (rows.trainedWithAntialiasing)
    Object.assign(material, { kernelSize: 0.1, compensation: true });
  mesh.updateData(rows.data, rows.sh, { flipY: false }, undefined, rows.shDegree);
  mesh.alwaysSelectAsActiveMesh = true;
  return mesh;
}

/** Draws when the view has changed, and again when the worker has sorted the splats for it. */
function drawOnDemand(scene: Scene, mesh: GaussianSplattingMesh): Pick<Splats, 'draw' | 'drawn'> {
  const engine = scene.getEngine();
  const eye = new TargetCamera('eye', Vector3.Zero(), scene);
  const drawn = Promise.withResolvers<void>();
  let next: SplatView | undefined;
  let sorting = false;

  function apply({ camera, turn, width, height }: SplatView): void {
    engine.setSize(width, height);
    eye.position.fromArray(camera.position.toArray());
    eye.rotationQuaternion = Quaternion.FromArray(camera.quaternion.toArray());
    Object.assign(eye, { fov: (camera.fov * Math.PI) / 180, minZ: camera.near, maxZ: camera.far });
    mesh.rotationQuaternion = Quaternion.FromArray(turn.toArray());
  }

  function tick(): void {
    const inHeadset = scene.activeCamera !== eye;
    if (!next && !inHeadset && !(sorting && mesh._isDepthSortSettled)) return;
    if (next && !inHeadset) apply(next);
    scene.render();
    sorting = inHeadset || !mesh._isDepthSortSettled;
    // Until shaders and the first order are there, nothing is drawn.
    if (scene.getActiveIndices() === 0) return;
    next = undefined;
    if (!sorting) drawn.resolve();
  }

  engine.runRenderLoop(tick);
  return { drawn: drawn.promise, draw: (view) => void (next = view) };
}

async function prepareVr(scene: Scene): Promise<Splats['enterVr']> {
  if (!(await navigator.xr?.isSessionSupported('immersive-vr').catch(() => false)))
    return undefined;
  const { WebXRExperienceHelper } = await import('@babylonjs/core/XR/webXRExperienceHelper.js');
  const experience = await WebXRExperienceHelper.CreateAsync(scene);
  return async () => {
    await experience.enterXRAsync('immersive-vr', 'local-floor');
  };
}
