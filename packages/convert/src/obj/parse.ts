import { refuse, show } from '../errors.js';
import { Numbers } from '../mesh/numbers.js';
import { triangulate } from '../mesh/triangulate.js';
import type { Primitive, Warn } from '../model.js';
import { eachStatement, finite, type Statement, toNumber } from '../text.js';

/** The corners that are drawn in one way. An index of -1 stands for none. */
export interface Batch {
  mode: Primitive['mode'];
  material: string;
  positions: Numbers;
  uvs: Numbers;
  normals: Numbers;
  /** The smoothing group, or 0. */
  smoothing: Numbers;
}

type Corner = [position: number, uv: number, normal: number];

export class ObjFile {
  readonly positions = new Numbers();
  /** As written, for each position up to the last that has one. -1 stands for none. */
  readonly colors = new Numbers();
  readonly uvs = new Numbers();
  readonly normals = new Numbers();
  readonly libraries = new Set<string>();
  /** The batches of each group of each object. */
  readonly objects = new Map<string, Map<string, Map<string, Batch>>>();
  readonly #warn: Warn;
  #object = '';
  #group = '';
  #material = '';
  #smoothing = 0;

  constructor(text: string, warn: Warn) {
    this.#warn = warn;
    if (text.slice(0, -1).includes('\0')) refuse('the file is not OBJ text: it holds zero bytes');
    eachStatement(text, (statement) => this.#read(statement));
  }

  #read({ keyword, words, rest }: Statement): void {
    switch (keyword) {
      case 'v':
        return this.#addVertex(words);
      case 'vt':
        this.uvs.push(finite(words[0]));
        return this.uvs.push(finite(words[1] ?? '0'));
      case 'vn':
        for (let axis = 0; axis < 3; axis++) this.normals.push(toNumber(words[axis]));
        return;
      case 'f':
      case 'fo':
        return this.#addFace(words.map((word) => this.#corner(word)));
      case 'l':
        return this.#addLine(words.map((word) => this.#corner(word)));
      case 'p':
        return this.#add(
          'points',
          words.map((word) => this.#corner(word)),
        );
      case 'o':
        [this.#object, this.#group] = [rest, ''];
        return;
      case 'g':
        this.#group = rest;
        return;
      case 's':
        this.#smoothing = words[0] === 'on' ? 1 : Number(words[0]) || 0;
        return;
      case 'usemtl':
        this.#material = rest;
        return;
      case 'mtllib':
        if (rest) this.libraries.add(rest);
        return;
      case 'curv':
      case 'surf':
        return this.#warn('free-form curves and surfaces are left out');
    }
  }

  #addVertex(words: string[]): void {
    if (words.length >= 6) {
      while (this.colors.length < this.positions.length) this.colors.push(-1);
      for (let at = 3; at < 6; at++) this.colors.push(Math.max(finite(words[at]), 0));
    }
    for (let axis = 0; axis < 3; axis++) this.positions.push(finite(words[axis]));
  }

  #addFace(corners: Corner[]): void {
    if (corners.length < 3) refuse(`a face needs three corners, and this has ${corners.length}`);
    const order = triangulate(
      this.positions.view(),
      corners.map(([position]) => position),
    );
    this.#add(
      'triangles',
      order.map((at) => corners[at]!),
    );
  }

  #addLine(corners: Corner[]): void {
    this.#add(
      'lines',
      corners.slice(1).flatMap((corner, at) => [corners[at]!, corner]),
    );
  }

  #corner(word: string): Corner {
    const [position = '', uv, normal] = word.split('/');
    // Some exporters number texture coordinates and normals that they never write.
    return [
      resolve(position, this.positions.length / 3, 'vertices'),
      uv && this.uvs.length > 0 ? resolve(uv, this.uvs.length / 2, 'texture coordinates') : -1,
      normal && this.normals.length > 0 ? resolve(normal, this.normals.length / 3, 'normals') : -1,
    ];
  }

  #add(mode: Batch['mode'], corners: Corner[]): void {
    if (corners.length === 0) return;
    const material = this.#material;
    const groups = entry(this.objects, this.#object, () => new Map());
    const batches = entry(groups, this.#group, () => new Map());
    const batch = entry(batches, `${mode} ${material}`, () => ({
      mode,
      material,
      positions: new Numbers(),
      uvs: new Numbers(),
      normals: new Numbers(),
      smoothing: new Numbers(),
    }));
    for (const [position, uv, normal] of corners) {
      batch.positions.push(position);
      batch.uvs.push(uv);
      batch.normals.push(normal);
      batch.smoothing.push(this.#smoothing);
    }
  }
}

/** Indices count from 1, or back from the last so far. */
function resolve(word: string, count: number, what: string): number {
  const written = Number(word);
  const index = written < 0 ? count + written : written - 1;
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  return refuse(`the index ${show(word)} is none of the ${count} ${what} so far`);
}

function entry<T>(map: Map<string, T>, key: string, create: () => NoInfer<T>): T {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}
