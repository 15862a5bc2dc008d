import crc32c from 'crc-32/crc32c.js';

const physical = (logical) => Math.floor(logical / 1020) * 1024 + (logical % 1020);

export const floats = (values) => ({
  type: 'type="Float"',
  bytes: Buffer.from(Float64Array.from(values).buffer),
});

export const singles = (values) => ({
  type: 'type="Float" precision="single"',
  bytes: Buffer.from(Float32Array.from(values).buffer),
});

export function integers(values, minimum, maximum, scaling) {
  let bits = 0;
  while (2n ** BigInt(bits) <= BigInt(maximum) - BigInt(minimum)) bits++;
  const bytes = Buffer.alloc(Math.ceil((bits * values.length) / 8));
  for (const [index, value] of values.entries()) {
    let rest = (BigInt(value) - BigInt(minimum)) << BigInt((index * bits) % 8);
    for (let at = (index * bits) >> 3; rest; rest >>= 8n) bytes[at++] |= Number(rest & 255n);
  }
  const type = scaling
    ? `"ScaledInteger" scale="${scaling[0]}" offset="${scaling[1]}"`
    : '"Integer"';
  return { type: `type=${type} minimum="${minimum}" maximum="${maximum}"`, bytes };
}

export const structure = (name, values) =>
  `<${name} type="Structure">${Object.entries<number | string | object>(values)
    .map(([key, value]) =>
      typeof value === 'object'
        ? structure(key, value)
        : `<${key} type="Float">${value || ''}</${key}>`,
    )
    .join('')}</${name}>`;

/** Each packet takes `step` bytes of every field, and an empty packet follows it. */
function packetsOf(fields, step) {
  const packets = [];
  for (let at = 0; fields.some(({ bytes }) => bytes.length > at); at += step) {
    const parts = fields.map(({ bytes }) => bytes.subarray(at, at + step));
    const head = Uint16Array.of(1, 0, parts.length, ...parts.map(({ length }) => length));
    const bare = Buffer.concat([Buffer.from(head.buffer), ...parts]);
    const packet = Buffer.concat([bare], Math.ceil(bare.length / 4) * 4);
    packet.writeUInt16LE(packet.length - 1, 2);
    packets.push(packet, Buffer.of(2, 0, 3, 0));
  }
  return Buffer.concat(packets);
}

/** A scan is `{ count, fields, xml }`. `alter` may change the bytes before they get checksums. */
export function writeE57(scans, { step = 1000, alter } = {}) {
  let body = Buffer.alloc(48);
  let xml = '';
  for (const { count, fields, xml: more = '' } of scans) {
    const section = Buffer.concat([Buffer.alloc(32), packetsOf(Object.values(fields), step)]);
    section[0] = 1;
    section.writeBigUInt64LE(BigInt(section.length), 8);
    section.writeBigUInt64LE(BigInt(physical(body.length + 32)), 16);
    const prototype = Object.entries(fields).map(([name, { type }]) => `<${name} ${type}/>`);
    xml += `<vectorChild type="Structure">${more}<points type="CompressedVector" fileOffset="${physical(body.length)}" recordCount="${count}"><prototype type="Structure">${prototype.join('')}</prototype></points></vectorChild>`;
    body = Buffer.concat([body, section]);
  }
  const text = Buffer.from(
    `<?xml version="1.0"?><e57Root><data3D type="Vector">${xml}</data3D></e57Root>`,
  );
  const pages = Math.ceil((body.length + text.length) / 1020);
  body.write('ASTM-E57\x01');
  for (const [index, value] of [pages * 1024, physical(body.length), text.length, 1024].entries()) {
    body.writeBigUInt64LE(BigInt(value), 16 + 8 * index);
  }
  const logical = Buffer.concat([body, text], pages * 1020);
  alter?.(logical);
  const file = Buffer.alloc(pages * 1024);
  for (let page = 0; page < pages; page++) {
    const payload = logical.subarray(page * 1020, (page + 1) * 1020);
    file.set(payload, page * 1024);
    file.writeInt32BE(crc32c.buf(payload), page * 1024 + 1020);
  }
  return file;
}
