import { type Source, uint64 } from '../bytes.js';
import { BATCH_POINTS, cutShort, PointCloudError } from '../cloud.js';
import { Field } from './field.js';
import { PageReader } from './pages.js';
import type { Element } from './xml.js';

const SECTION_HEADER = 32;
const VECTOR_SECTION = 1;
const PACKET = { index: 0, data: 1, empty: 2 };

/** The records of a compressed vector, of which only the fields asked for are decoded. */
export class Records {
  readonly #columns: Element[];
  readonly #fields = new Map<number, Field>();

  constructor(
    private readonly source: Source,
    private readonly vector: Element,
  ) {
    this.#columns = vector.child('prototype')?.children.flatMap(leavesOf) ?? [];
  }

  field(name: string): Field | undefined {
    const index = this.#columns.findIndex((column) => column.name === name);
    if (index < 0) return undefined;
    const field = new Field(this.#columns[index]!);
    this.#fields.set(index, field);
    return field;
  }

  /** Fills the fields with their next values, and gives how many those are. */
  *read(): Generator<number> {
    const { recordCount, fileOffset } = this.vector.attributes;
    if (!/^\d+$/.test(recordCount ?? '') || !/^\d+$/.test(fileOffset ?? '')) {
      throw new PointCloudError(`it has a scan of "${recordCount}" points at "${fileOffset}"`);
    }
    const total = Number(recordCount);
    const fields = [...this.#fields.values()];
    const available = (): number => Math.min(...fields.map((field) => field.available));
    const packets = this.#dataPackets(Number(fileOffset));
    for (let done = 0; done < total; done += BATCH_POINTS) {
      const count = Math.min(BATCH_POINTS, total - done);
      while (available() < count) {
        const packet = packets.next();
        if (packet.done) throw cutShort(done + available(), total);
        this.#deal(packet.value);
      }
      for (const field of fields) field.take(count);
      yield count;
    }
  }

  *#dataPackets(sectionAt: number): Generator<Buffer> {
    const section = new PageReader(this.source, sectionAt).read(SECTION_HEADER, 'a scan');
    if (section[0] !== VECTOR_SECTION) throw damaged(`no points begin at byte ${sectionAt}`);
    const reader = new PageReader(this.source, uint64(section, 16));
    for (let left = uint64(section, 8) - SECTION_HEADER; left > 0;) {
      const head = reader.read(4, 'a scan');
      const [type, length] = [head[0]!, head.readUInt16LE(2) + 1];
      if (type > PACKET.empty || length < 4) throw damaged(`a packet has the type ${type}`);
      const body = reader.read(length - 4, 'a scan');
      if (type === PACKET.data) yield body;
      left -= length;
    }
  }

  /** A packet has the count of its streams, the length of each, and then their bytes. */
  #deal(packet: Buffer): void {
    const streams = this.#columns.length;
    let at = 2 + 2 * streams;
    if (packet.length < at || packet.readUInt16LE(0) !== streams) {
      throw damaged(`a packet does not have the ${streams} fields of its scan`);
    }
    for (let index = 0; index < streams; index++) {
      const end = at + packet.readUInt16LE(2 + 2 * index);
      if (end > packet.length) throw damaged('a field is longer than its packet');
      this.#fields.get(index)?.add(packet.subarray(at, end));
      at = end;
    }
  }
}

function leavesOf(element: Element): Element[] {
  const isGroup = ['Structure', 'Vector'].includes(element.attributes.type ?? '');
  return isGroup ? element.children.flatMap(leavesOf) : [element];
}

function damaged(how: string): PointCloudError {
  return new PointCloudError(`it is damaged: ${how}`);
}
