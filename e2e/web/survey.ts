/** In UTM zone 18 north, where 32 bits resolve no better than half a metre. */
export const CORNER = [500_000.123, 4_427_709.456, 100.001];

/**
 * A slope of 90 by 135 points that rises to the north. Its west third is red, dim and of the
 * class Water, and the rest green, bright and Building. Two lone points mark opposite corners,
 * 36 m east, 48 m north and 25 m up from each other: 65 m apart.
 */
export function slopeLas() {
  const points = [
    { at: [0, 0, 0], west: true },
    { at: [36_000, 48_000, 25_000], west: false },
  ];
  for (let column = 0; column < 90; column++) {
    for (let row = 0; row < 135; row++) {
      points.push({ at: [6000 + 270 * column, 6000 + 270 * row, 185 * row], west: column < 30 });
    }
  }
  const geoKeys = [1, 1, 0, 3, 1024, 0, 1, 1, 3072, 0, 1, 32_618, 3076, 0, 1, 9001];
  const start = 227 + 54 + 2 * geoKeys.length;
  const las = Buffer.alloc(start + 26 * points.length);
  las.write('LASF');
  las.set([1, 2], 24);
  las.writeUInt16LE(227, 94);
  las.writeUInt32LE(start, 96);
  las.writeUInt32LE(1, 100);
  las.writeUInt8(2, 104);
  las.writeUInt16LE(26, 105);
  las.writeUInt32LE(points.length, 107);
  const limits = CORNER.flatMap((least, axis) => [least + points[1].at[axis] / 1000, least]);
  [0.001, 0.001, 0.001, ...CORNER, ...limits].forEach((value, at) =>
    las.writeDoubleLE(value, 131 + 8 * at),
  );
  las.write('LASF_Projection', 229);
  las.writeUInt16LE(34_735, 245);
  las.writeUInt16LE(2 * geoKeys.length, 247);
  geoKeys.forEach((value, at) => las.writeUInt16LE(value, 281 + 2 * at));
  points.forEach(({ at, west }, index) => {
    const record = las.subarray(start + 26 * index);
    at.forEach((value, axis) => record.writeInt32LE(value, 4 * axis));
    record.writeUInt16LE(west ? 100 : 900, 12);
    record.writeUInt8(west ? 9 : 6, 15);
    record.writeUInt16LE(0xffff, west ? 20 : 22);
  });
  return las;
}

/**
 * The files of a tileset with one point, 110 m above 40° N 75° W. That is on the zone's central
 * meridian, so its easting is 500,000 m, and its northing 0.9996 times the meridian's arc of
 * 4,429,529.03 m.
 */
export function beaconTileset() {
  const [latitude, longitude] = [40, -75].map((degrees) => (degrees * Math.PI) / 180);
  const eccentricity2 = 6.694_379_990_14e-3;
  const normal = 6_378_137 / Math.sqrt(1 - eccentricity2 * Math.sin(latitude) ** 2);
  const centre = [
    (normal + 110) * Math.cos(latitude) * Math.cos(longitude),
    (normal + 110) * Math.cos(latitude) * Math.sin(longitude),
    (normal * (1 - eccentricity2) + 110) * Math.sin(latitude),
  ];
  const features = JSON.stringify({
    POINTS_LENGTH: 1,
    RTC_CENTER: centre,
    POSITION: { byteOffset: 0 },
    CONSTANT_RGBA: [0, 0, 255, 255],
  }).padEnd(228);
  const pnts = Buffer.alloc(28 + 228 + 16);
  pnts.write('pnts');
  [1, pnts.length, 228, 16].forEach((value, at) => pnts.writeUInt32LE(value, 4 + 4 * at));
  pnts.write(features, 28);
  const root = {
    boundingVolume: { sphere: [...centre, 1] },
    geometricError: 0,
    content: { uri: 'Beacon%20one.PNTS' },
  };
  const json = JSON.stringify({ asset: { version: '1.0' }, geometricError: 100, root });
  return {
    '/beacon/tileset.JSON': Buffer.from(`\uFEFF${json}`, 'utf16le'),
    '/beacon/beacon one.pnts': pnts,
  };
}
