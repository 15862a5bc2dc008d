import type { ColorMode } from './colors.ts';
import type { PointData } from './records.ts';

/** Of the intensities, this share at each end is left out, as a few glints would darken the rest. */
const OUTLIERS = 0.02;

/** What the points read so far have. A header does not say which fields are filled in, or how. */
export class Traits {
  /** Some files keep 8 bits of colour in their 16. */
  brightest = 0;
  intensity?: [low: number, high: number];
  readonly classes = new Set<number>();

  learn({ shades, classes }: PointData): void {
    for (let at = 0; at < shades.length; at += 4) {
      this.brightest = Math.max(this.brightest, shades[at]!, shades[at + 1]!, shades[at + 2]!);
    }
    for (const code of classes) this.classes.add(code);
    if (this.intensity) return;
    const sorted = shades.filter((_, at) => at % 4 === 3).sort();
    const cut = Math.floor(OUTLIERS * sorted.length);
    const [low = 0, high = 0] = [sorted[cut], sorted.at(-1 - cut)];
    if (high > low) this.intensity = [low, high];
  }

  has(mode: ColorMode): boolean {
    if (mode === 'RGB') return this.brightest > 0;
    if (mode === 'Intensity') return Boolean(this.intensity);
    return mode === 'Height' || [...this.classes].some((code) => code > 0);
  }
}
