import type { Cartesian3, Cesium3DTileset, CesiumWidget } from 'cesium';
import { Box3, type PerspectiveCamera, Vector3 } from 'three';
import { onAbort } from '../../core/useLoad.ts';
import { CameraRig } from '../../model/scene/CameraRig.ts';
import type { Steering } from '../../model/controls/keys.ts';
import { Cesium } from './cesium.ts';

export interface TilesetCamera {
  steering: Steering;
  fit(): void;
}

const EARTH_RADIUS = 6.37e6;

/** Coordinates from the Earth's centre put a tileset near its surface, or around all of it. */
export function isOnGlobe({ boundingSphere: { center, radius } }: Cesium3DTileset): boolean {
  const height = Cesium.Cartesian3.magnitude(center) - EARTH_RADIUS;
  return Math.abs(height) < radius + EARTH_RADIUS / 50;
}

/** Cesium's own controls, with keys added. */
export function globeCamera(
  { scene, camera, canvas }: CesiumWidget,
  tileset: Cesium3DTileset,
): TilesetCamera {
  const { Cartesian2, Cartesian3, HeadingPitchRange, Matrix4, Transforms } = Cesium;
  const sphere = tileset.boundingSphere;
  // A tileset may lie below the ellipsoid.
  scene.screenSpaceCameraController.enableCollisionDetection = false;
  const target = (): Cartesian3 => {
    const middle = new Cartesian2(canvas.clientWidth / 2, canvas.clientHeight / 2);
    return scene.pickPosition(middle) ?? camera.pickEllipsoid(middle) ?? sphere.center;
  };
  const distance = (): number => Cartesian3.distance(camera.positionWC, target());
  return {
    fit() {
      camera.viewBoundingSphere(sphere, new HeadingPitchRange(-0.6, -0.7, 0));
      // Seen at a slant, a site is far flatter than its sphere.
      if (sphere.radius < EARTH_RADIUS / 10)
        camera.zoomIn(Cartesian3.magnitude(camera.position) / 5);
      camera.lookAtTransform(Matrix4.IDENTITY);
    },
    steering: {
      orbit(left, up) {
        camera.lookAtTransform(Transforms.eastNorthUpToFixedFrame(target()));
        camera.rotate(Cartesian3.UNIT_Z, left);
        camera.rotate(camera.right, up);
        camera.lookAtTransform(Matrix4.IDENTITY);
      },
      pan(x, y) {
        const pixel = distance() / canvas.clientWidth;
        camera.moveLeft(x * pixel);
        camera.moveUp(y * pixel);
      },
      dolly: (factor) => camera.moveBackward(distance() * (factor - 1)),
    },
  };
}

/** A tileset without a place is turned like any model. Cesium's controls need the ground. */
export function modelCamera(
  { scene, camera, canvas }: CesiumWidget,
  tileset: Cesium3DTileset,
  signal: AbortSignal,
): TilesetCamera {
  const { Cartesian3, Matrix4, Transforms } = Cesium;
  const { center, radius } = Cesium.BoundingSphere.clone(tileset.boundingSphere);
  // Cesium's lighting and levels of detail assume that things stand on the Earth.
  const place = Transforms.eastNorthUpToFixedFrame(Cartesian3.fromDegrees(0, 0, radius));
  const offset = Cartesian3.negate(center, new Cartesian3());
  tileset.modelMatrix = Matrix4.multiplyByTranslation(place, offset, new Matrix4());
  camera.lookAtTransform(place);
  scene.screenSpaceCameraController.enableInputs = false;
  scene.screenSpaceCameraController.enableCollisionDetection = false;

  const rig = new CameraRig(canvas, () => scene.requestRender());
  onAbort(signal, () => rig.dispose());
  rig.up = 'z';
  rig.extent.radius = radius;
  let aspect = 0;
  scene.preUpdate.addEventListener(() => {
    const now = canvas.clientWidth / canvas.clientHeight || 1;
    if (now !== aspect) rig.aspect = aspect = now;
    rig.update(performance.now());
    const eye = rig.camera as PerspectiveCamera;
    const { elements } = eye.matrixWorld;
    Cartesian3.fromArray(elements, 0, camera.right);
    Cartesian3.fromArray(elements, 4, camera.up);
    Cartesian3.negate(Cartesian3.fromArray(elements, 8), camera.direction);
    Cartesian3.fromArray(elements, 12, camera.position);
    // Cesium's angle spans the longer side.
    const fov = 2 * Math.atan(Math.tan((eye.fov * Math.PI) / 360) * Math.max(aspect, 1));
    Object.assign(camera.frustum, { fov, near: eye.near });
  });
  const box = new Box3().setFromCenterAndSize(
    new Vector3(),
    new Vector3().setScalar(radius * 1.15),
  );
  rig.frame(box, 'Isometric', false);
  return { steering: rig, fit: () => rig.frame(box) };
}
