import {
  CubeTexture,
  DataTexture,
  DataUtils,
  HalfFloatType,
  LinearMipmapLinearFilter,
  RGBAFormat,
  Vector3,
} from 'three';

const SIZE = 64;
/** How sharply each level reflects, from a mirror to a matt surface. The last is never read. */
const FOCUS = [400, 40, 6, 2, 2];

/** Soft lamps, each a spherical Gaussian. `power` is its mean over all directions. */
const LAMPS = [
  { toward: new Vector3(-0.5, 0.8, 0.6).normalize(), focus: 24, power: 0.12 },
  { toward: new Vector3(1, 0.25, 0.2).normalize(), focus: 16, power: 0.05 },
  { toward: new Vector3(0.1, 0.5, -1).normalize(), focus: 30, power: 0.08 },
];

const FACES: ((u: number, v: number) => [number, number, number])[] = [
  (u, v) => [1, -v, -u],
  (u, v) => [-1, -v, u],
  (u, v) => [u, 1, v],
  (u, v) => [u, -1, -v],
  (u, v) => [u, -v, 1],
  (u, v) => [-u, -v, -1],
];

let levels: DataTexture[][] | undefined;

/**
 * The light around a model. Gaussians blur in closed form, which spares each new WebGL context
 * the filtering of an environment: that takes seconds on a machine without a GPU.
 */
export function studioEnvironment(): CubeTexture {
  levels ??= FOCUS.map((focus, level) => FACES.map((face) => paint(face, SIZE >> level, focus)));
  const [sharp, ...blurred] = levels.map((faces) => new CubeTexture(faces));
  return Object.assign(sharp!, {
    isPMREMTexture: true,
    mipmaps: blurred.map((cube, at) => ({ image: cube.image, width: SIZE >> at })),
    type: HalfFloatType,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: false,
    needsUpdate: true,
  });
}

function paint(face: (typeof FACES)[number], size: number, focus: number): DataTexture {
  const texels = new Uint16Array(4 * size * size);
  const direction = new Vector3();
  const across = (at: number): number => (2 * at + 1) / size - 1;
  for (let at = 0; at < size * size; at++) {
    direction.set(...face(across(at % size), across(Math.floor(at / size)))).normalize();
    texels.fill(DataUtils.toHalfFloat(radiance(direction, focus)), 4 * at, 4 * at + 4);
  }
  return new DataTexture(texels, size, size, RGBAFormat, HalfFloatType);
}

function radiance(direction: Vector3, focus: number): number {
  const walls = 0.25 + 0.08 * Math.tanh(direction.y * Math.sqrt(focus / 8));
  return LAMPS.reduce((sum, lamp) => {
    const blurred = (lamp.focus * focus) / (lamp.focus + focus);
    return sum + 2 * lamp.power * blurred * Math.exp(blurred * (direction.dot(lamp.toward) - 1));
  }, walls);
}
