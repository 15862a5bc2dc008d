/** In lower case and with its dot. Empty if there is none. */
export function extensionOf(path: string): string {
  return /\.[^./]+$/.exec(path)?.[0].toLowerCase() ?? '';
}

/** Where a reference leads from a file, be it written for Windows. */
export function resolvePath(from: string, reference: string): string {
  const steps = reference.split(/[\\/]/);
  const parts = steps[0] === '' ? [] : from.split('/').slice(0, -1).filter(Boolean);
  for (const step of steps) {
    if (step === '..') parts.pop();
    else if (step !== '.' && step !== '') parts.push(step);
  }
  return `/${parts.join('/')}`;
}

/**
 * Files often name others in the wrong case, percent-encoded, or by where they lay on the author's
 * disk. Of the paths with that name, this takes the one that ends most alike, and then the nearest.
 */
export function closestPath(paths: string[], from: string, reference: string): string | undefined {
  for (const spelling of new Set([reference, percentDecoded(reference)])) {
    const exact = resolvePath(from, spelling);
    if (paths.includes(exact)) return exact;
    const wanted = folded(exact);
    const backwards = wanted.toReversed();
    const [best] = paths
      .map((path) => ({ path, parts: folded(path) }))
      .filter(({ parts }) => parts.at(-1) === backwards[0])
      .map(({ path, parts }) => ({
        path,
        end: sharedSteps(parts.toReversed(), backwards),
        start: sharedSteps(parts, folded(from)),
      }))
      .sort((a, b) => b.end - a.end || b.start - a.start);
    if (best) return best.path;
  }
  return undefined;
}

function folded(path: string): string[] {
  return path.normalize().toLowerCase().split('/');
}

function sharedSteps(a: string[], b: string[]): number {
  const index = a.findIndex((step, at) => step !== b[at]);
  return index < 0 ? a.length : index;
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
