import { ImplicitTilingPlugin } from '3d-tiles-renderer/core/plugins';
import { TilesRenderer } from '3d-tiles-renderer/three';
import { GLTFExtensionsPlugin } from '3d-tiles-renderer/three/plugins';
import {
  Box3,
  type Group,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  type Object3D,
  OrthographicCamera,
  Points,
  Raycaster,
  type Vector2,
  Vector3,
  type WebGLRenderer,
} from 'three';
import { onAbort } from '../../core/useLoad.ts';
import {
  createDracoLoader,
  createKtx2Loader,
  MeshoptDecoder,
} from '../../model/reading/decoders.ts';
import type { Layer, OpenContext, Sight } from '../types.ts';
import { pathAt, readTileFile } from './tileFiles.ts';

/** A tileset whose centre is further from the origin is placed on the globe. */
const GLOBE_METRES = 6e6;
const PICK_PIXELS = 5;

export class Tileset implements Layer {
  readonly path: string;
  readonly object: Group;
  readonly bounds = new Box3();
  readonly description = '3D Tiles';
  unit? = 'm';
  loading = false;
  problem?: string;
  onChange = (): void => {};
  readonly #tiles: TilesRenderer;

  static async open(path: string, context: OpenContext, renderer: WebGLRenderer): Promise<Tileset> {
    const { source, signal } = context;
    const root = await readTileFile(path, source, signal);
    const rootUrl = source.url(path);
    const tiles = new TilesRenderer(rootUrl);
    onAbort(signal, () => tiles.dispose());
    tiles.registerPlugin({
      async fetchData(url: string, options: RequestInit): Promise<object> {
        if (url === rootUrl) return root;
        if (url.startsWith('data:')) return fetch(url);
        const named = pathAt(url, source);
        if (!named) throw new Error(`${url} lies outside the asset.`);
        return readTileFile(named, source, options.signal ?? signal);
      },
    });
    // For the buffers and textures that a tile names.
    tiles.manager.setURLModifier((url) => {
      const named = pathAt(url, source);
      return named ? source.url(named) : url;
    });
    tiles.registerPlugin(new ImplicitTilingPlugin());
    tiles.registerPlugin(
      new GLTFExtensionsPlugin({
        metadata: false,
        dracoLoader: createDracoLoader(),
        ktxLoader: createKtx2Loader().detectSupport(renderer),
        meshoptDecoder: MeshoptDecoder,
      }),
    );
    await new Promise((resolve, reject) => {
      tiles.addEventListener('load-root-tileset', resolve);
      tiles.addEventListener('load-error', ({ error }) => reject(error));
      tiles.update();
    });
    return new Tileset(path, tiles);
  }

  private constructor(path: string, tiles: TilesRenderer) {
    this.path = path;
    this.object = tiles.group;
    this.#tiles = tiles;
    this.place(new Matrix4());
    tiles.addEventListener('tiles-load-start', () => (this.loading = true));
    tiles.addEventListener('tiles-load-end', () => (this.loading = false));
    tiles.addEventListener('needs-update', () => this.onChange());
    tiles.addEventListener('load-model', ({ scene }) => scene.traverse(restyle));
    tiles.addEventListener('load-error', ({ error }) => {
      this.problem ??= `Some tiles are missing. ${error.message}`;
      this.onChange();
    });
  }

  /** Its centre from the Earth's, if it lies on the globe and has not been placed yet. */
  get onGlobe(): Vector3 | undefined {
    const centre = this.bounds.getCenter(new Vector3());
    return centre.length() > GLOBE_METRES ? centre : undefined;
  }

  /** The matrix leads from its own coordinates to the scene's. */
  place(matrix: Matrix4): void {
    this.object.matrixAutoUpdate = false;
    this.object.matrix.copy(matrix);
    this.object.updateMatrixWorld(true);
    const orientation = new Matrix4();
    this.#tiles.getOrientedBoundingBox(this.bounds, orientation);
    this.bounds.applyMatrix4(orientation.premultiply(matrix));
  }

  update({ camera, size }: Sight): void {
    const tiles = this.#tiles;
    for (const other of tiles.cameras.filter((each) => each !== camera)) tiles.deleteCamera(other);
    tiles.setCamera(camera);
    tiles.setResolution(camera, size);
    tiles.update();
    for (const model of this.object.children) model.updateMatrixWorld(true);
  }

  pick(pointer: Vector2, { camera, size }: Sight): Vector3 | undefined {
    const raycaster = new Raycaster();
    raycaster.setFromCamera(pointer, camera);
    const centre = this.bounds.getCenter(new Vector3());
    const distance = camera instanceof OrthographicCamera ? 1 : centre.distanceTo(camera.position);
    const pixelLength = (2 * distance) / (camera.projectionMatrix.elements[5] * size.y);
    raycaster.params.Points.threshold = PICK_PIXELS * pixelLength;
    const [hit] = raycaster.intersectObjects(this.object.children);
    if (!(hit?.object instanceof Points)) return hit?.point;
    // For points, the hit lies on the ray and only near the point.
    const positions = (hit.object as Points).geometry.getAttribute('position');
    return hit.object.localToWorld(new Vector3().fromBufferAttribute(positions, hit.index!));
  }
}

function restyle(object: Object3D): void {
  if (object instanceof Points) Object.assign(object.material, { size: 2, sizeAttenuation: false });
  const material: unknown = object instanceof Mesh && object.material;
  if (!(material instanceof MeshStandardMaterial) || material.map || material.vertexColors) return;
  // Plain white, as most models of cities are, would be lost on a light stage.
  if (material.color.getHex() === 0xff_ff_ff) material.color.set('#aab0b8');
}
