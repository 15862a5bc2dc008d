/** Into 0 to 1, with NaN as 0. */
export function clamp(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

export function srgbToLinear(value: number): number {
  const srgb = clamp(value);
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}
