import { USDCParser, type ValueRep } from 'three/addons/loaders/usd/USDCParser.js';

const STRING_VECTOR = 50;
const REFERENCES = 35;
const ONE_PAYLOAD = 47;
const PAYLOADS = 55;
/** The lengths of the vectors of doubles and of halves, by their type in a crate. */
const VECTORS: Record<number, number> = { 19: 2, 23: 3, 25: 3, 27: 4, 29: 4 };
/** In a list edit's header: explicit, added, prepended and appended items, as they are stored. */
const ADDING = [0x02, 0x04, 0x20, 0x40];

/** Reads what the parser of three.js leaves out of binary layers. */
export class CrateParser extends USDCParser {
  /** The table counts its paths, then those that are encoded. The empty one is not, and may be there. */
  override _readPaths(): void {
    const start = this.sections.PATHS?.start;
    if (start && this.version.minor >= 4) {
      new Uint8Array(this.buffer).copyWithin(start, start + 8, start + 16);
    }
    super._readPaths();
  }

  /** A vector of small whole numbers, such as no translation, is stored as bytes. */
  override _readInlinedValue(value: ValueRep): unknown {
    const length = VECTORS[value.typeEnum];
    if (!length) return super._readInlinedValue(value);
    return [...new Int8Array(Uint32Array.of(value.getInlinedValue()).buffer, 0, length)];
  }

  override _readScalarValue(type: number): unknown {
    if (type === STRING_VECTOR) return this.#list(() => this.#string());
    if (type === ONE_PAYLOAD) return this.#arc(false);
    if (type !== REFERENCES && type !== PAYLOADS) return super._readScalarValue(type);
    const header = this.reader.readUint8();
    const arcs = ADDING.filter((bit) => header & bit).flatMap(() =>
      this.#list(() => this.#arc(type === REFERENCES)),
    );
    // As the text parser gives them.
    return type === REFERENCES ? [arcs.join()] : arcs.join();
  }

  #arc(hasCustomData: boolean): string {
    const file = this.#string();
    const prim = this.paths[this.reader.readUint32()];
    // The offset and scale of its time.
    this.reader.position += 16;
    if (hasCustomData && this.reader.readUint64() > 0) {
      throw new Error(`its reference to "${file}" has custom data, which is not supported`);
    }
    return `${file && `@${file}@`}${prim ? `<${prim}>` : ''}`;
  }

  #string(): string {
    return this.tokens[this.strings[this.reader.readUint32()]!]!;
  }

  #list(read: () => string): string[] {
    const items = [];
    for (let left = this.reader.readUint64(); left > 0; left--) items.push(read());
    return items;
  }
}
