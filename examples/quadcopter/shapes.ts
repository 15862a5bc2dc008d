export type Point = [x: number, y: number, z: number];

/** Closed rings of equally many points, with a smooth skin over them. */
export type Surface = Point[][];

const SIDES = 48;

export function steps<Item>(count: number, at: (fraction: number) => Item): Item[] {
  return Array.from({ length: count + 1 }, (_, index) => at(index / count));
}

/** Runs counterclockwise, seen from where the later rings lie, so that the skin faces outwards. */
export function ring(at: (cos: number, sin: number) => Point): Point[] {
  const angles = steps(SIDES, (fraction) => 2 * Math.PI * fraction).slice(1);
  return angles.map((angle) => at(Math.cos(angle), Math.sin(angle)));
}

/** Turns an outline of `[radius, y]`, drawn from the bottom up, about Y. Its corners stay sharp. */
export function lathe(...outline: [radius: number, y: number][]): Surface[] {
  const rings = outline.map(([radius, y]) => ring((cos, sin) => [radius * sin, y, radius * cos]));
  return rings.slice(1).map((upper, index) => [rings[index]!, upper]);
}

/** With chamfered edges. */
export function cylinder(radius: number, bottom: number, top: number): Surface[] {
  const edge = Math.min(radius, top - bottom) / 8;
  return lathe(
    [0, bottom],
    [radius - edge, bottom],
    [radius, bottom + edge],
    [radius, top - edge],
    [radius - edge, top],
    [0, top],
  );
}

/** An ellipsoid at a `roundness` of 1, and a box towards 0. */
export function pod([width, height, depth]: Point, roundness: number): Surface[] {
  const bulge = (value: number): number => Math.sign(value) * Math.abs(value) ** roundness;
  const rings = steps(SIDES / 2, (fraction) => {
    const y = (bulge(-Math.cos(Math.PI * fraction)) * height) / 2;
    const girth = bulge(Math.sin(Math.PI * fraction)) / 2;
    return ring((cos, sin) => [width * girth * bulge(sin), y, depth * girth * bulge(cos)]);
  });
  return [rings];
}

/** Follows a curve in the XY plane. Its ends are open. */
export function tube(
  radius: number,
  curve: (fraction: number) => [x: number, y: number],
): Surface[] {
  const rings = steps(SIDES / 2, (fraction) => {
    const [[x, y], [nextX, nextY]] = [curve(fraction), curve(fraction + 1e-6)];
    const heading = Math.atan2(nextY - y, nextX - x);
    const [acrossX, acrossY] = [radius * Math.sin(heading), -radius * Math.cos(heading)];
    return ring((cos, sin) => [x + acrossX * sin, y + acrossY * sin, radius * cos]);
  });
  return [rings];
}

export function mapPoints(surfaces: Surface[], map: (point: Point) => Point): Surface[] {
  return surfaces.map((rings) => rings.map((points) => points.map(map)));
}

export function moved([dx, dy, dz]: Point, surfaces: Surface[]): Surface[] {
  return mapPoints(surfaces, ([x, y, z]) => [x + dx, y + dy, z + dz]);
}

/** About Y. */
export function turned(angle: number, surfaces: Surface[]): Surface[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return mapPoints(surfaces, ([x, y, z]) => [x * cos + z * sin, y, z * cos - x * sin]);
}

/** Lays what stood along Y down along X. */
export function alongX(surfaces: Surface[]): Surface[] {
  return mapPoints(surfaces, ([x, y, z]) => [y, -x, z]);
}

export function alongZ(surfaces: Surface[]): Surface[] {
  return mapPoints(surfaces, ([x, y, z]) => [x, -z, y]);
}
