export const COLOR_MODES = ['RGB', 'Height', 'Intensity', 'Class'] as const;
export type ColorMode = (typeof COLOR_MODES)[number];

/** From low to high, in even steps. Neither end is lost on a white or a dark stage. */
export const RAMPS = {
  Height: ['#3b4cc0', '#1fa2d6', '#35b779', '#f2c530', '#e0442e'],
  Intensity: ['#303030', '#e0e0e0'],
};

/** The classes of LAS 1.4, by their code. */
const CLASSES: Record<number, [name: string, color: string]> = {
  0: ['Never classified', '#8a8f98'],
  1: ['Unclassified', '#aab0b8'],
  2: ['Ground', '#b5763c'],
  3: ['Low vegetation', '#a3d95b'],
  4: ['Medium vegetation', '#4fb848'],
  5: ['High vegetation', '#1d8a3a'],
  6: ['Building', '#e0442e'],
  7: ['Low noise', '#e649c8'],
  8: ['Key point', '#f08c00'],
  9: ['Water', '#2a7de1'],
  10: ['Rail', '#7a5c99'],
  11: ['Road surface', '#5c636e'],
  12: ['Overlap', '#d9c58b'],
  13: ['Guard wire', '#f5e050'],
  14: ['Conductor wire', '#f2c530'],
  15: ['Transmission tower', '#c99700'],
  16: ['Wire connector', '#ffa970'],
  17: ['Bridge deck', '#5fc4c9'],
  18: ['High noise', '#a020f0'],
  19: ['Overhead structure', '#d97c8a'],
  20: ['Ignored ground', '#80583a'],
  21: ['Snow', '#b5dcf5'],
  22: ['Temporal exclusion', '#8c9a5b'],
};
const OTHERS = ['#12b886', '#7950f2', '#fd7e14', '#e64980', '#15aabf', '#82c91e', '#4c6ef5'];

export function classOf(code: number): [name: string, color: string] {
  return CLASSES[code] ?? [`Class ${code}`, OTHERS[code % OTHERS.length]!];
}

export function bytesOf(color: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
}
