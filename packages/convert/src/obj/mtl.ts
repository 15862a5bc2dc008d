import { clamp, srgbToLinear } from '../mesh/color.js';
import type { Material, Vector } from '../model.js';
import { eachStatement, finite } from '../text.js';

export interface TextureMap {
  file: string;
  clamp: boolean;
  scale: [number, number];
  offset: [number, number];
}

export interface Definition {
  material: Material;
  /** By their keywords, in lower case. */
  maps: Map<string, TextureMap>;
}

export function parseMtl(text: string): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  let current: Definition | undefined;
  eachStatement(text, ({ keyword, words, rest }) => {
    if (keyword === 'newmtl') {
      current = { material: { name: rest }, maps: new Map() };
      definitions.set(rest, current);
    } else if (/^(map_\w+|bump|norm|disp|decal)$/.test(keyword)) {
      if (rest) current?.maps.set(keyword, parseMap(rest));
    } else if (current) {
      setProperty(current.material, keyword, words);
    }
  });
  return definitions;
}

function setProperty(material: Material, keyword: string, words: string[]): void {
  const value = (): number => finite(words.at(-1));
  if (keyword === 'kd') material.color = parseColor(words);
  else if (keyword === 'ke') material.emissive = parseColor(words);
  else if (keyword === 'd') material.opacity = clamp(value());
  // Exporters disagree on which end of Tr is clear, and none means a surface to be invisible.
  else if (keyword === 'tr') material.opacity ??= clamp(1 - value()) || 1;
  else if (keyword === 'pm') material.metallic = clamp(value());
  else if (keyword === 'pr') material.roughness = clamp(value());
  // The roughness whose highlight is as wide as that of this Phong exponent.
  else if (keyword === 'ns') material.roughness ??= (2 / (Math.max(value(), 0) + 2)) ** 0.25;
}

function parseColor([red, green = red, blue = red]: string[]): Vector | undefined {
  if (red === 'spectral' || red === 'xyz') return undefined;
  return [red, green, blue].map((word) => srgbToLinear(finite(word))) as Vector;
}

const OPTION =
  /^-(?:(blendu|blendv|cc|clamp|imfchan|type|colorspace)\s+(\S+)\s+|(o|s|t|mm|bm|boost|texres)\s+((?:[-+.\de]+\s+){1,3}))/i;

/** Options come first, and all the rest is the file's name. */
function parseMap(text: string): TextureMap {
  const map: TextureMap = { file: text, clamp: false, scale: [1, 1], offset: [0, 0] };
  for (let match; (match = OPTION.exec(map.file)); map.file = map.file.slice(match[0].length)) {
    const option = (match[1] ?? match[3])!.toLowerCase();
    const [first, second] = (match[2] ?? match[4])!.trim().split(/\s+/);
    if (option === 'clamp') map.clamp = first === 'on';
    if (option === 's') map.scale = [finite(first), finite(second ?? '1')];
    if (option === 'o') map.offset = [finite(first), finite(second ?? '0')];
  }
  return map;
}
