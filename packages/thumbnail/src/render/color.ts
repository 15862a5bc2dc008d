const STEPS = 4095;

/** By sRGB byte. */
export const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

const SRGB = Uint8Array.from({ length: STEPS + 1 }, (_, step) => {
  const value = step / STEPS;
  return Math.round(
    255 * (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055),
  );
});

export function toSrgb(linear: number): number {
  return linear >= 1 ? 255 : linear > 0 ? SRGB[(linear * STEPS + 0.5) | 0]! : 0;
}
