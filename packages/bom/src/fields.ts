import { show, type Report } from './findings.js';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Picks the named fields of an object, however their keys are spelled: `Parent Node`, `parentNode`. */
export function pickFields<Name extends string>(
  object: Record<string, unknown>,
  names: readonly Name[],
  place: string,
  report: Report,
): { fields: Partial<Record<Name, unknown>>; unknownKeys: string[] } {
  const fields: Partial<Record<Name, unknown>> = {};
  const unknownKeys: string[] = [];
  for (const key of Object.keys(object)) {
    const name = names.find((each) => each === key) ?? findLoosely(names, key);
    if (name === undefined) {
      unknownKeys.push(key);
    } else if (name in fields) {
      report.problems.add('repeated keys', `${place} has "${name}" twice, once as ${show(key)}`);
    } else {
      fields[name] = object[key];
    }
  }
  return { fields, unknownKeys };
}

function findLoosely<Name extends string>(names: readonly Name[], key: string): Name | undefined {
  const letters = key.toLowerCase().replaceAll(/[\s_-]/g, '');
  return names.find((name) => name.replace('_', '') === letters);
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && !value.trim());
}

/** An ID or a source's name in the form in which names are compared. */
export function readName(value: unknown, label: string, report: Report): string | undefined {
  if (typeof value === 'number') return String(value);
  if (
    typeof value === 'string' &&
    !isBlank(value) &&
    value.isWellFormed() &&
    !value.includes('\0')
  ) {
    return value.trim().normalize('NFC');
  }
  report.problems.add('bad names', `${label} must be a name or a number, but is ${show(value)}`);
  return undefined;
}
