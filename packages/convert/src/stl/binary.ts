import { refuse } from '../errors.js';
import { srgbToLinear } from '../mesh/color.js';
import { vectorAt } from '../mesh/vector.js';
import { weld } from '../mesh/weld.js';
import { type ModelNode, PLAIN_COLOR, type Vector, type Warn } from '../model.js';
import { latin1 } from '../text.js';

const HEADER = 84;
const FACET = 50;
const FLAG = 0x8000;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function declaredSize(bytes: Uint8Array): number | undefined {
  return bytes.length < HEADER ? undefined : HEADER + FACET * viewOf(bytes).getUint32(80, true);
}

export function readBinary(bytes: Uint8Array, warn: Warn): ModelNode {
  const size =
    declaredSize(bytes) ??
    refuse(`the file is cut short: a binary STL's header has ${HEADER} bytes`);
  const count = (size - HEADER) / FACET;
  const held = Math.floor((bytes.length - HEADER) / FACET);
  if (held < count || (count === 0 && held > 0)) {
    refuse(`the header counts ${count} triangles, but the file holds ${held}`);
  }
  if (held > count)
    warn(`${bytes.length - size} bytes after the last of ${count} triangles are left out`);
  if (count === 0) return {};

  const view = viewOf(bytes);
  const positions = new Float64Array(9 * count);
  const attributes = new Uint16Array(count);
  for (let facet = 0; facet < count; facet++) {
    const start = HEADER + FACET * facet;
    for (let at = 0; at < 9; at++) {
      const value = view.getFloat32(start + 12 + 4 * at, true);
      if (!Number.isFinite(value)) refuse(`triangle ${facet + 1} has the coordinate ${value}`);
      positions[9 * facet + at] = value;
    }
    attributes[facet] = view.getUint16(start + 48, true);
  }

  const colorOf = palette(bytes.subarray(0, 80), attributes);
  const uniform = attributes.every((attribute) => attribute === attributes[0]);
  const color = uniform ? colorOf?.(attributes[0]!) : undefined;
  const colors = uniform || !colorOf ? undefined : cornerColors(attributes, colorOf);
  return {
    mesh: { primitives: [weld({ mode: 'triangles', positions, colors, material: { color } })] },
  };
}

type Palette = (attribute: number) => Vector;

/**
 * Two conventions share a facet's last 16 bits. Materialise's has `COLOR=` in the header, red in the
 * low bits, and sets the flag for "as the header says". VisCAM's has blue there, and sets it for "valid".
 */
function palette(header: Uint8Array, attributes: Uint16Array): Palette | undefined {
  const levels = Array.from({ length: 32 }, (_, level) => srgbToLinear(level / 31));
  const channels = (attribute: number, shifts: Vector): Vector =>
    shifts.map((shift) => levels[(attribute >> shift) & 31]) as Vector;
  const at = latin1(header.subarray(0, -4)).indexOf('COLOR=');
  if (at >= 0) {
    const base = vectorAt(header.subarray(at + 6), 0).map((byte) =>
      srgbToLinear(byte / 255),
    ) as Vector;
    // Some writers name a colour and leave every attribute zero, which does not mean black.
    if (attributes.every((attribute) => attribute === 0)) return () => base;
    return (attribute) => (attribute & FLAG ? base : channels(attribute, [0, 5, 10]));
  }
  if (!attributes.some((attribute) => attribute & FLAG)) return undefined;
  return (attribute) => (attribute & FLAG ? channels(attribute, [10, 5, 0]) : PLAIN_COLOR);
}

function cornerColors(attributes: Uint16Array, colorOf: Palette): Float32Array {
  const colors = new Float32Array(9 * attributes.length);
  for (const [facet, attribute] of attributes.entries()) {
    const color = colorOf(attribute);
    for (let corner = 0; corner < 3; corner++) colors.set(color, 9 * facet + 3 * corner);
  }
  return colors;
}
