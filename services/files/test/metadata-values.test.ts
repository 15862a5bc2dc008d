import * as fc from 'fast-check';
import { valueFault } from '../src/metadata/values.js';

const SEEDED = { seed: 418, numRuns: 200 };
const accepts = (type, text) => valueFault(type, text) === undefined;
const json = (value) => JSON.stringify(value);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const within = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });
const fourOf = (element) => fc.array(element, { minLength: 4, maxLength: 4 });

const position = fc.tuple(within(180), within(90));
const point = position.map((coordinates) => ({ type: 'Point', coordinates }));
const polygon = fc
  .array(position, { minLength: 3 })
  .map((ring) => ({ type: 'Polygon', coordinates: [[...ring, ring[0]]] }));
const feature = fc
  .oneof(point, polygon)
  .map((geometry) => ({ type: 'Feature', geometry, properties: null }));

const VALID = {
  string: fc.string({ unit: 'grapheme' }),
  multiline_string: fc.array(fc.string()).map((lines) => lines.join('\r\n')),
  inline_controlled_list: fc.string(),
  number: finite.map(String),
  boolean: fc.mixedCase(fc.constantFrom('true', 'false')),
  date: fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
    .map((date) => date.toISOString()),
  json: fc.json(),
  xyz: fc.record({ x: finite, y: finite, z: finite }).map(json),
  wxyz: fc.record({ w: finite, x: finite, y: finite, z: finite }).map(json),
  lla: fc.record({ lat: within(90), long: within(180), alt: finite }).map(json),
  matrix4x4: fourOf(fourOf(finite)).map(json),
  geopoint: point.map(json),
  geojson: fc
    .oneof(
      polygon,
      feature,
      fc
        .array(feature, { maxLength: 3 })
        .map((features) => ({ type: 'FeatureCollection', features })),
    )
    .map(json),
};

test.each(Object.keys(VALID))('%s takes its own values and the empty one', async (type) => {
  expect(valueFault(type, '')).toBeUndefined();
  await fc.assert(
    fc.property(VALID[type], (text) => accepts(type, text)),
    SEEDED,
  );
});

test.each(['xyz', 'wxyz', 'lla', 'matrix4x4', 'geopoint'])(
  '%s is refused once any of its numbers is text, null or infinite',
  async (type) => {
    const spoilers = fc.constantFrom('"1"', 'null', '1e999');
    const property = fc.property(VALID[type], fc.nat(), spoilers, (text, pick, spoiler) => {
      const numbers = [...text.matchAll(/-?\d[\d.e+-]*/g)];
      const { index, 0: number } = numbers[pick % numbers.length];
      const spoilt = text.slice(0, index) + spoiler + text.slice(index + number.length);
      expect(valueFault(type, spoilt)).toContain('is not');
    });
    await fc.assert(property, SEEDED);
  },
);

test('a day is a date exactly when the calendar has it', async () => {
  const years = fc.oneof(fc.constantFrom(1900, 2000, 2024), fc.integer({ min: 1000, max: 9999 }));
  const days = fc.constantFrom(0, 1, 28, 29, 30, 31, 32);
  const property = fc.property(years, fc.nat(13), days, (year, month, day) => {
    const text = [year, month, day].map((part) => String(part).padStart(2, '0')).join('-');
    const real = new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text);
    expect(accepts('date', text)).toBe(real);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test('any text gets a verdict, and a short one', async () => {
  const texts = fc.oneof(fc.string({ unit: 'binary', size: 'medium' }), ...Object.values(VALID));
  const types = fc.constantFrom(...Object.keys(VALID), 'constructor');
  const property = fc.property(types, texts, (type, text) => {
    expect((valueFault(type, text) ?? '').length).toBeLessThan(500);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test.each([
  ['number', ['0000000418', '0E68', '+.5', '5.'], ['NaN', 'Infinity', '1e999', '0x10', '1,5', ' ']],
  ['boolean', ['TRUE'], ['1', 'yes', 'true\n']],
  [
    'date',
    ['20260331', '2026-03-31 12:00', '2026-03-31T12:00:00.123456+05:30'],
    ['31/03/2026', '2026-0331', '2026-03-31T25:00', '2026-03-31T'],
  ],
  ['json', ['null'], ['{a: 1}', '['.repeat(100_000) + ']'.repeat(100_000)]],
  ['lla', [], [json({ lat: 91, long: 0, alt: 0 }), json({ lat: 0, long: -181, alt: 0 })]],
  ['matrix4x4', [], [json(Array(16).fill(0)), json(Array.from({ length: 3 }, () => [0, 0, 0, 0]))]],
  ['geopoint', [], [json({ type: 'MultiPoint', coordinates: [[0, 0]] })]],
  [
    'geojson',
    [json({ type: 'GeometryCollection', geometries: [] })],
    ['{}', '{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,1]]]}'],
  ],
])('%s at its edges', (type, good, bad) => {
  expect([...good, ...bad].filter((text) => accepts(type, text))).toEqual(good);
});
