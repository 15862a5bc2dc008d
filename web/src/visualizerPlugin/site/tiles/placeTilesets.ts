import { WGS84_ELLIPSOID } from '3d-tiles-renderer/three';
import { MathUtils, Matrix4, Vector3 } from 'three';
import type { Octree } from '../clouds/octree.ts';
import type { Tileset } from './Tileset.ts';

const METRES: Record<string, number> = { m: 1, ft: 0.3048, 'US ft': 1200 / 3937 };

/**
 * Brings the tilesets that lie on the globe into the scene, with Z up. They go into the map
 * projection of the first cloud that has a known one, or else east and north of the first's centre.
 */
export async function placeTilesets(tilesets: Tileset[], octrees: Octree[]): Promise<void> {
  const onGlobe = tilesets.filter((tileset) => tileset.onGlobe);
  if (onGlobe.length === 0) return;
  const level = tangentFrame(onGlobe[0]!.onGlobe!).invert();
  const mapped = octrees.find(({ crs }) => crs);
  for (const tileset of onGlobe) {
    const toMap = mapped && (await intoMap(tileset.onGlobe!, mapped));
    tileset.place(toMap ?? level);
    if (toMap) tileset.unit = mapped.unit;
  }
}

/** From east, north and up, on the ellipsoid below a point, to coordinates from the Earth's centre. */
function tangentFrame(point: Vector3): Matrix4 {
  const { lat, lon } = WGS84_ELLIPSOID.getPositionToCartographic(point, {});
  return WGS84_ELLIPSOID.getEastNorthUpFrame(lat, lon, 0, new Matrix4());
}

/** Over the size of a site a projection is all but linear, so three points fix it. */
async function intoMap(centre: Vector3, { crs, unit = 'm' }: Octree): Promise<Matrix4 | undefined> {
  const { default: proj4 } = await import('proj4');
  const frame = tangentFrame(centre);
  function project(east: number, north: number): Vector3 {
    const point = new Vector3(east, north, 0).applyMatrix4(frame);
    const { lat, lon } = WGS84_ELLIPSOID.getPositionToCartographic(point, {});
    const [x, y] = proj4(horizontalPart(crs!), [lon, lat].map(MathUtils.radToDeg));
    return new Vector3(x, y, 0);
  }
  try {
    const origin = project(0, 0);
    const up = new Vector3(0, 0, 1 / METRES[unit]!);
    const toMap = new Matrix4()
      .makeBasis(project(1, 0).sub(origin), project(0, 1).sub(origin), up)
      .setPosition(origin);
    return toMap.elements.every(Number.isFinite) ? toMap.multiply(frame.invert()) : undefined;
  } catch {
    // The library does not know this system. The viewer says that the layers lie apart.
    return undefined;
  }
}

function horizontalPart(crs: string): string {
  return /PROJC(?:S|RS)\[.*(?=,\s*VERT)/s.exec(crs)?.[0] ?? crs;
}
