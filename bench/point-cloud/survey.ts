import { appendFileSync, writeFileSync } from 'node:fs';
import { lasHeader, lasPoints } from '../../test/clouds/las.ts';

const SIDE_METRES = 1000;
const FORMAT = { format: 3 };

/** An airborne survey of a square kilometre, line by line: hills, houses and woods. */
export function writeSurvey(path: string, points: number): void {
  writeFileSync(path, lasHeader(points, FORMAT));
  const perLine = Math.ceil(Math.sqrt(points));
  let seed = 1;
  const random = (): number => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  for (let done = 0; done < points; done += perLine) {
    const line = Array.from({ length: Math.min(perLine, points - done) }, (_, step) => {
      const x = ((step + random()) / perLine) * SIDE_METRES;
      const y = ((done / perLine + random()) / perLine) * SIDE_METRES;
      const ground = 300 + 25 * Math.sin(x / 170) * Math.cos(y / 130);
      const land = Math.sin(x / 90 + 1) * Math.sin(y / 70);
      const isTree = land > 0.4 && random() < 0.7;
      const isHouse = land < -0.4 && x % 30 < 14 && y % 25 < 12;
      const z = ground + (isTree ? 18 * random() : isHouse ? 8 : 0);
      const shade = Math.floor(20_000 * random());
      return {
        xyz: [Math.round(x * 1000), Math.round(y * 1000), Math.round(z * 1000)],
        rgb: [shade + (isHouse ? 40_000 : 10_000), shade + (isTree ? 15_000 : 25_000), shade],
        intensity: shade,
        kind: isTree ? 5 : isHouse ? 6 : 2,
      };
    });
    appendFileSync(path, lasPoints(line, FORMAT));
  }
}
