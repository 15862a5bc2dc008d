import { tessellate } from '../cad/tessellate.js';
import { refuse, show } from '../errors.js';
import type { ModelNode, Warn } from '../model.js';
import { lines, readText } from '../text.js';
import type { Source } from '../types.js';

/** 72 columns of data, the section's letter and a sequence number. */
const RECORD = /^.{72}[SGDPT][ \d]{7}$/s;

const SECTIONS = { G: 'global', D: 'directory', P: 'parameter' };

export async function readIges({ bytes }: Source, warn: Warn): Promise<ModelNode[]> {
  const records = readRecords(readText(bytes));
  checkCounts(records);
  return tessellate('iges', Buffer.from(`${records.join('\n')}\n`, 'latin1'), warn);
}

/** Each has a character for a byte, since Open CASCADE counts columns in bytes. */
function readRecords(text: string): string[] {
  const records: string[] = [];
  // Files from tape have no line ends.
  const rows = /[\r\n]/.test(text.trimEnd()) ? [...lines(text)] : (text.match(/.{1,80}/g) ?? []);
  for (const [index, row] of rows.entries()) {
    const line = row.trimEnd();
    if (line === '') continue;
    const record = [
      line.replace(/[\u0100-\uffff]/g, '?'),
      Buffer.from(line).toString('latin1'),
    ].find((each) => RECORD.test(each));
    records.push(
      record ??
        refuse(`line ${index + 1} is not an IGES record of 80 columns: ${show(line.trim())}`),
    );
    if (record?.[72] === 'T') return records;
  }
  return refuse('the file is cut short: it has no terminate record');
}

/** Open CASCADE reads what there is of a file with lines missing, and reports success. */
function checkCounts(records: string[]): void {
  for (const [letter, name] of Object.entries(SECTIONS)) {
    const held = records.filter((record) => record[72] === letter).length;
    const counted = Number(new RegExp(`${letter} *(\\d+)`).exec(records.at(-1)!)?.[1] ?? held);
    if (held === 0) refuse(`the file has no ${name} section`);
    if (held < counted)
      refuse(`the ${name} section has ${held} lines, but the file counts ${counted}`);
  }
}
