import { srgbToLinear } from '../mesh/color.js';
import type { Vector, Warn } from '../model.js';
import type { Exchange } from './exchange.js';
import { asList, asText, asToken, type Value } from './records.js';
import { representationOwners, type Use } from './structure.js';

const NAMED = new Map<string, Vector>([
  ['black', [0, 0, 0]],
  ['red', [1, 0, 0]],
  ['green', [0, 1, 0]],
  ['blue', [0, 0, 1]],
  ['yellow', [1, 1, 0]],
  ['magenta', [1, 0, 1]],
  ['cyan', [0, 1, 1]],
  ['white', [1, 1, 1]],
]);

/** Takes out the colours that single uses of a part have, which Open CASCADE would give to all. */
export function extractUseColors(file: Exchange, uses: Use[], warn: Warn): Map<Use, Vector> {
  const byTie = new Map(uses.flatMap((use) => use.ties.map((tie) => [tie, use])));
  const owners = representationOwners(file);

  /** A style names its uses either itself, or by a representation that belongs to one. */
  function contextsOf(styles: Value[], named: Value | undefined): string[] {
    const owned = styles
      .map((style) => file.records(style).get('PRESENTATION_STYLE_BY_CONTEXT')?.[1])
      .map((representation) => owners.get(asToken(representation)) ?? '')
      .filter((owner) => /^\w*USAGE_OCCURRENCE/.test(file.entities.get(owner) ?? ''));
    return [...asList(named).map(asToken), ...owned];
  }

  const colors = new Map<Use, Vector>();
  for (const id of file.all('\\w*STYLED_ITEM')) {
    const [, styles, item, , named] = file.parameters(id);
    const contexts = contextsOf(asList(styles), named);
    if (contexts.length === 0) continue;
    file.entities.set(id, `STYLED_ITEM('',(),${asToken(item)})`);
    const color = surfaceColor(file, asList(styles));
    if (!color) continue;
    const use = contexts.length === 1 ? byTie.get(contexts[0]!) : undefined;
    if (use && !/^\w*FACE(_SURFACE)?\b/.test(file.entities.get(asToken(item)) ?? ''))
      colors.set(use, color);
    else
      warn(
        'colours that an assembly gives to a face, or to a part of a sub-assembly, are left out',
      );
  }
  return colors;
}

function surfaceColor(file: Exchange, styles: Value[]): Vector | undefined {
  const reached = new Set(styles.map(asToken));
  for (const id of reached) {
    const [type = '', parameters = []] = file.records(id).entries().next().value ?? [];
    if (type === 'COLOUR_RGB')
      return [1, 2, 3].map((at) => srgbToLinear(Number(parameters[at]))) as Vector;
    if (type === 'DRAUGHTING_PRE_DEFINED_COLOUR')
      return NAMED.get(asText(parameters[0]).toLowerCase());
    if (/^(PRESENTATION|SURFACE|FILL_AREA)\w*_STYLE/.test(type)) {
      for (const next of file.references(id)) reached.add(next);
    }
  }
  return undefined;
}
