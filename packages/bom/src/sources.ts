import type { SourceEntry } from './document.js';
import { readName } from './fields.js';
import { show, type Report } from './findings.js';

/** Whether each source is stored in VAMS, by name. */
export function readSources(entries: SourceEntry[], report: Report): Map<string, boolean> {
  const sources = new Map<string, boolean>();
  const conflicting = new Set<string>();
  for (const { place, fields } of entries) {
    const name = readName(fields.source, `"source" of ${place}`, report);
    if (name === undefined) continue;
    const stored = isStored(fields.storage, name, report);
    if (sources.get(name) === !stored) conflicting.add(name);
    sources.set(name, stored);
  }
  for (const name of conflicting) {
    const message = `Source ${show(name)} is listed both as stored in VAMS and as not stored`;
    report.problems.add('conflicting sources', message);
  }
  return sources;
}

function isStored(storage: unknown, name: string, report: Report): boolean {
  const word = typeof storage === 'string' ? storage.trim().toLowerCase() : undefined;
  if (word !== 'vams' && word !== 'no') {
    report.warnings.add(
      'sources of unknown storage',
      `Source ${show(name)} gets no geometry: its "storage" is ${show(storage)}, not "VAMS" or "no"`,
    );
  }
  return word === 'vams';
}
