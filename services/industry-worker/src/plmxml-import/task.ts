/** Runs in the sandbox: reads the export, and cuts the work into batches. */
import { createReadStream } from 'node:fs';
import { fromWord, PlmXmlBatch, TransformReading } from '@vams/contracts';
import { type Finding, type FindingCode, type PlmExport, readExport } from '@vams/plmxml';
import { serveTask } from '../sandbox/task.js';
import { toBatches } from './batches.js';
import { firstLines, NO_OUTCOME } from './outcomes.js';
import type { TaskHost, TaskInput, TaskOutput } from './protocol.js';
import { PHASES } from './stages.js';

/** With one of these, it is not even known which parts the export has. */
const FATAL = new Set<FindingCode>(['no-plmxml', 'malformed', 'encoding', 'too-large']);

const messages = (findings: Finding[]): string[] => findings.map(({ message }) => message);

serveTask<TaskInput, TaskOutput, TaskHost>(async (input, host) => {
  const source = {
    paths: input.files.map(({ path }) => path),
    open: async (path: string) => createReadStream(await host.fetchFile(path)),
  };
  const model = await readExport(source, {
    occurrenceTransforms: input.transforms,
    applyOverrides: input.applyOverrides,
    encoding: input.encoding,
    onProgress: (done, total) => void host.report.asEvent({ phase: PHASES[0], done, total }),
  });
  const fatal = model.problems.filter(({ code }) => FATAL.has(code));
  if (fatal.length > 0) return { code: 'INVALID_PLMXML', problems: firstLines(messages(fatal)) };

  for (const [stage, work] of toBatches(model, input)) {
    await host.addBatch(stage, PlmXmlBatch.encode(work).finish());
  }
  return summarize(model);
});

function summarize({ files, parts, links, topLevel, problems, warnings }: PlmExport): TaskOutput {
  const tops = new Set(topLevel.map(({ assetName }) => assetName));
  const failed = parts.filter(({ geometry }) => geometry?.files.length === 0).length;
  const summary = {
    documents: files.map(({ path, occurrenceTransforms = 'relative' }) => ({
      path,
      transforms: fromWord(TransformReading, occurrenceTransforms),
    })),
    partCount: parts.length,
    linkCount: links.length,
    roots: parts
      .filter(({ assetName }) => tops.has(assetName))
      .map(({ assetName, itemRevision }) => ({ assetName, itemRevision })),
    outcome: {
      ...NO_OUTCOME,
      tallies: { geometryFiles: { created: 0, updated: 0, unchanged: 0, removed: 0, failed } },
      problems: firstLines(messages(problems)),
      problemCount: problems.length,
    },
  };
  const shown = firstLines(messages(warnings));
  const more = warnings.length - shown.length;
  return { summary, warnings: more > 0 ? [...shown, `…and ${more} more warnings`] : shown };
}
