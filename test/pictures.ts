import sharp from 'sharp';

export const [RED, GREEN, BLUE] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
];

/** A plain image, to be saved in any format. */
export const plainImage = (background, width = 40, height = 20) =>
  sharp({ create: { width, height, channels: 3, background } });

export async function readPicture(bytes) {
  const { data, info } = await sharp(bytes)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const pixel = (x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 4)];
  /** Which primary colour leads at a place that is given in parts of the width and height. */
  const hueAt = (across = 0.5, down = 0.5) => {
    const [red, green, blue, alpha] = pixel(Math.floor(across * width), Math.floor(down * height));
    if (alpha === 0) return 'clear';
    if (Math.max(red, green, blue) - Math.min(red, green, blue) < 40) return 'grey';
    return red > Math.max(green, blue) ? 'red' : green > blue ? 'green' : 'blue';
  };
  const alphas = data.filter((_value, at) => at % 4 === 3);
  return { width, height, pixel, hueAt, alphas };
}
