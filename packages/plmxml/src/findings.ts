import type { Finding, FindingCode } from './model.js';

const MAX_SHOWN_LENGTH = 260;

export interface Place {
  file?: string;
  line?: number;
}

/** Parts are named last, so a finding holds the part itself until then. */
export interface Owner {
  readonly assetName: string | undefined;
}

export class Findings {
  private readonly found: { code: FindingCode; at: Place; text: string; part?: Owner }[] = [];

  add(code: FindingCode, { file, line }: Place, text: string, part?: Owner): void {
    this.found.push({ code, at: { file, line }, text, part });
  }

  /** By file and line, each once. */
  list(): Finding[] {
    const findings = new Map<string, Finding>();
    for (const { code, at, text, part } of this.found) {
      const message = [showPlace(at), part?.assetName && `part ${show(part.assetName)}`, text]
        .filter(Boolean)
        .join(': ');
      findings.set(message, { code, message, ...at, part: part?.assetName });
    }
    return [...findings.values()].sort(
      (a, b) => compare(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
    );
  }
}

export interface Report {
  problems: Findings;
  warnings: Findings;
}

export const showPlace = ({ file, line }: Place): string => [file, line].filter(Boolean).join(':');

/** A value from the file, on one line and of bounded length. */
export const show = (value: string): string =>
  JSON.stringify(value.length > MAX_SHOWN_LENGTH ? `${value.slice(0, MAX_SHOWN_LENGTH)}…` : value);

/** The same order in every locale. */
export const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
