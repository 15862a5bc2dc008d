import {
  AuditStream,
  type ImportedFile,
  type ImportedFiles,
  type WantedFile,
} from '@vams/contracts';
import { auditMessage, isRefusal, VamsError } from '@vams/platform';
import { respell } from '../files/paths.js';
import { fileOrFolder } from '../publishing/admission.js';
import { admitContent, type Checked } from '../publishing/check.js';
import { type AssetChange, type HeldFile, readFiles, writeFiles } from './file-rows.js';
import type { Subject } from './report.js';
import type { Run } from './run.js';
import { findMadeTargets, refusal, type Target } from './targets.js';

/** These are stored only on request, so a run without them is no sign that they are gone. */
const DOCUMENT = /\.(plm)?xml$/i;

/** Publishes the files that differ, or changes nothing and says whose blobs it needs for that. */
export async function importFiles(run: Run, assets: ImportedFiles[]): Promise<WantedFile[]> {
  const names = assets.map(({ assetName }) => assetName);
  const targets = await findMadeTargets(run, names, 'change');
  const held = await readFiles(run, [...targets.values()]);
  const { allowedExtensions } = await run.tx.database.findUniqueOrThrow({
    where: { id: run.databaseId },
  });
  const changes = assets.map(({ assetName, files, complete }): AssetChange => {
    const target = targets.get(assetName)!;
    const own = held.get(target.key!) ?? [];
    const fresh = files.flatMap(
      (file) => planFile(run, target, own, file, allowedExtensions) ?? [],
    );
    const paths = new Set(files.map(({ path }) => respell(path)));
    const others = own.filter(({ path }) => !paths.has(path));
    // An old file is not taken away while the one that replaces it is refused.
    const settled = files.every((file) => isCurrent(own, file) || fresh.some(isOf(file)));
    const stale = complete && settled ? planArchival(run, target, others) : [];
    return { target, held: own, fresh, stale };
  });
  if (run.dryRun) return [];

  const wanted = changes.flatMap(({ target, fresh }) =>
    fresh.flatMap(({ blobKey, given }) => (blobKey ? [] : { assetName: target.name, path: given })),
  );
  if (wanted.length === 0) await writeFiles(run, changes);
  return wanted;
}

const isOf =
  ({ path }: ImportedFile) =>
  ({ given }: { given: string }): boolean =>
    given === path;

function isCurrent(held: HeldFile[], file: ImportedFile): boolean {
  const path = respell(file.path);
  return held.some((old) => old.path === path && !old.archived && old.sha256 === file.sha256);
}

/** Reports what becomes of a file, and gives it if it is to be published. */
function planFile(
  run: Run,
  target: Target,
  held: HeldFile[],
  file: ImportedFile,
  allowedExtensions: string[],
): AssetChange['fresh'][number] | undefined {
  const { report, actor, databaseId } = run;
  const subject: Subject = file.document ? 'xmlFiles' : 'geometryFiles';
  if (isCurrent(held, file)) {
    report.count(subject, 'unchanged');
    return undefined;
  }
  const where = `${file.path} of "${target.name}"`;
  const fault = refusal(run, [target], ['POST']);
  if (fault) {
    report.fail(subject, `The file ${where}: ${fault}`);
    return undefined;
  }
  try {
    const admitted = admitOne(file, held, allowedExtensions);
    const known = held.some(({ path }) => path === admitted.path);
    report.count(subject, known ? 'updated' : 'created');
    report.change(`Store ${known ? 'a new version of' : 'the file'} ${where}`);
    return { ...admitted, given: file.path };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    report.fail(subject, `The file ${where}: ${error.message}`);
    const details = {
      databaseId,
      assetId: target.assetId,
      filePath: file.path,
      uploadDenied: true,
      uploadDeniedReason: error.message,
    };
    report.denials.set(where, auditMessage({ stream: AuditStream.FILE_UPLOAD, actor, details }));
    return undefined;
  }
}

function admitOne(file: ImportedFile, held: HeldFile[], allowed: string[]): Checked<ImportedFile> {
  const admitted = admitContent([file], allowed)[0]!;
  const { path } = admitted;
  if (held.some((old) => old.path.startsWith(`${path}/`) || path.startsWith(`${old.path}/`))) {
    throw fileOrFolder(path);
  }
  if (file.fault) throw new VamsError('invalid', 'UPLOAD_REFUSED', file.fault);
  return admitted;
}

function planArchival(run: Run, target: Target, others: HeldFile[]): HeldFile[] {
  return others.filter(({ path, imported, archived }) => {
    if (!imported || archived || DOCUMENT.test(path)) return false;
    const where = `${path} of "${target.name}"`;
    const fault = refusal(run, [target], ['DELETE']);
    if (fault) {
      run.report.fail('geometryFiles', `The old file ${where}: ${fault}`);
      return false;
    }
    run.report.count('geometryFiles', 'removed');
    run.report.change(`Archive the file ${where}`);
    return true;
  });
}
