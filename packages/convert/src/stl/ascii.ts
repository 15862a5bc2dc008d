import { refuse, show } from '../errors.js';
import { Numbers } from '../mesh/numbers.js';
import { triangulate } from '../mesh/triangulate.js';
import { weld } from '../mesh/weld.js';
import type { ModelNode } from '../model.js';
import { toNumber, Words } from '../text.js';

export function readAscii(text: string): ModelNode[] {
  const words = new Words(text);
  const next = (): string =>
    words.next() ?? refuse('the file is cut short: it ends before "endsolid"');
  const unexpected = (word: string, wanted: string): never =>
    refuse(`line ${words.line}: expected ${wanted}, found ${show(word)}`);

  function expect(keyword: string, word = next()): void {
    if (word.toLowerCase() !== keyword) unexpected(word, `"${keyword}"`);
  }

  function coordinate(): number {
    const word = next();
    const value = toNumber(word);
    return Number.isFinite(value) ? value : unexpected(word, 'a finite number');
  }

  function readFacet(positions: Numbers): void {
    // The normal may be zero, NaN or absent. The order of the corners says the same.
    let word = next();
    for (let skipped = 0; skipped < 4 && word.toLowerCase() !== 'outer'; skipped++) word = next();
    expect('outer', word);
    expect('loop');
    const points: number[] = [];
    const corners: number[] = [];
    for (word = next(); corners.length < 3 || word.toLowerCase() !== 'endloop'; word = next()) {
      expect('vertex', word);
      points.push(coordinate(), coordinate(), coordinate());
      corners.push(corners.length);
    }
    expect('endfacet');
    for (const corner of triangulate(points, corners)) {
      for (let axis = 0; axis < 3; axis++) positions.push(points[3 * corner + axis]!);
    }
  }

  const solids: ModelNode[] = [];
  for (let first = words.next(); first !== undefined; first = words.next()) {
    expect('solid', first);
    const name = words.restOfLine();
    const positions = new Numbers();
    for (let word = next(); !/^end(solid|$)/i.test(word); word = next()) {
      expect('facet', word);
      readFacet(positions);
    }
    words.restOfLine();
    if (positions.length === 0) continue;
    const primitives = [weld({ mode: 'triangles', positions: positions.view() })];
    solids.push({ name, mesh: { name, primitives } });
  }
  return solids;
}
