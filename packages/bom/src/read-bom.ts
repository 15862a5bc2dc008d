import { decodeText, TextDecodingError } from '@vams/text';
import type { Bom, MatrixLayout } from './bom.js';
import { readDocument } from './document.js';
import { BomError, Findings, type Report } from './findings.js';
import { settleLayout } from './matrix.js';
import { checkSourcesExist, readNodes } from './nodes.js';
import { readSources } from './sources.js';
import { linkTree } from './tree.js';

export interface ReadBomOptions {
  /** Detected from the translations when absent. */
  matrixLayout?: MatrixLayout;
  /** For a file that has no byte-order mark and is not UTF-8, such as `shift_jis`. */
  encoding?: string;
}

/** @throws BomError with everything that is wrong with the file. */
export function readBom(bytes: Uint8Array, options: ReadBomOptions = {}): Bom {
  const report: Report = { problems: new Findings(), warnings: new Findings() };
  const document = readDocument(decode(bytes, options.encoding, report), report);
  const sources = readSources(document.sources, report);
  const listed = readNodes(document.nodes, report);
  const nodes = Array.from(listed.values(), ({ node }) => node);
  checkSourcesExist(nodes, sources, report);
  const roots = linkTree(listed, report);
  const matrixLayout = settleLayout(nodes, options.matrixLayout, report);

  const problems = report.problems.list();
  if (problems.length > 0) throw new BomError(problems);
  const used = new Set(nodes.map(({ source }) => source));
  return {
    roots,
    storedSources: [...sources.keys()].filter((name) => sources.get(name) && used.has(name)),
    nodeCount: nodes.length,
    sourceCount: sources.size,
    matrixLayout,
    warnings: report.warnings.list(),
  };
}

function decode(bytes: Uint8Array, encoding: string | undefined, report: Report): string {
  try {
    const decoded = decodeText(bytes, encoding);
    if (decoded.guessed) {
      report.warnings.add(
        'encodings',
        `The file is not UTF-8 and was read as ${decoded.encoding}. ` +
          'If names look wrong, --encoding sets the encoding',
      );
    }
    return decoded.text;
  } catch (error) {
    throw error instanceof TextDecodingError ? new BomError([error.message]) : error;
  }
}
