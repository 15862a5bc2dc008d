import type * as wire from '@vams/api';
import { type AssetRef, FileArea, type GetFileRequest } from '@vams/contracts';
import { VamsError } from '@vams/platform';

interface Target {
  path: string;
  recursive: boolean;
}

const invalid = (message: string): VamsError =>
  new VamsError('invalid', 'INVALID_REQUEST', message);

/** The value of a field that has several spellings, which must not contradict each other. */
function oneValue(field: string, ...values: (string | undefined)[]): string | undefined {
  const [first, second] = new Set(values.filter((value) => value !== undefined));
  if (second === undefined) return first;
  throw invalid(`${field} is given as both ${JSON.stringify(first)} and ${JSON.stringify(second)}`);
}

function required(field: string, value: string | undefined): string {
  if (value === undefined) throw invalid(`${field} is required`);
  return value;
}

/** The documents say `key`, often in the query. AWS's client says `filePath`, often in the body. */
export function givenPath(...places: wire.FileName[]): string | undefined {
  return oneValue('The path', ...places.flatMap(({ key, filePath }) => [key, filePath]));
}

export function toPath(...places: wire.FileName[]): string {
  return required('key or filePath', givenPath(...places));
}

export function toTarget(query: wire.FileTarget, body: wire.FileTarget): Target {
  return { path: toPath(query, body), recursive: body.isPrefix ?? query.isPrefix ?? false };
}

export function requireConfirmation(body: wire.DeleteFile): void {
  const { key, filePath, confirmPermanentDelete = !(key ?? filePath) } = body;
  if (!confirmPermanentDelete) throw invalid('confirmPermanentDelete must be true');
}

/** AWS's client has no way to say `isPrefix` here, and nothing can be lost. */
export function toUnarchiveTarget(body: wire.FileTarget): Target {
  return { path: toPath(body), recursive: body.isPrefix ?? true };
}

/** AWS's client expects a repeat to succeed, and the documents expect it to fail. */
export function toNewFolder(body: wire.CreateFolder): { path: string; mayExist: boolean } {
  const { folderPath, relativeKey } = body;
  const path = required('folderPath or relativeKey', oneValue('The path', folderPath, relativeKey));
  return { path, mayExist: folderPath === undefined };
}

/** The documents allow one file for each type, and AWS's client any number. */
export function toPrimaryType(body: wire.SetPrimaryFile): {
  path: string;
  primaryType?: string;
  exclusive: boolean;
} {
  const { primaryType, primaryTypeOther } = body;
  const exclusive = body.key !== undefined;
  const other = primaryTypeOther?.toLowerCase();
  if (primaryType === 'other' && other === undefined && !exclusive) {
    throw invalid('primaryTypeOther is required when primaryType is "other"');
  }
  const chosen = primaryType === 'other' ? (other ?? primaryType) : primaryType;
  return { path: toPath(body), primaryType: chosen || undefined, exclusive };
}

export function toVersion(
  query: wire.StreamQuery,
): Pick<GetFileRequest, 'versionId' | 'assetVersion'> {
  const versionId = oneValue('The version', query.v, query.versionId);
  const number = oneValue('The asset version', query.avid, query.assetVersionId);
  const alias = query.assetVersionIdAlias;
  if ([versionId, number, alias].filter(Boolean).length > 1) {
    throw invalid('Give only one of versionId, assetVersionId and assetVersionIdAlias');
  }
  if (number) return { assetVersion: { number: Number(number) } };
  return alias ? { assetVersion: { alias } } : { versionId };
}

export function toDownloadedFile(asset: AssetRef, body: wire.DownloadRequest): GetFileRequest {
  const version = toVersion(body);
  if (body.downloadType === 'assetPreview') {
    if (version.versionId ?? version.assetVersion) throw invalid('A preview has no versions');
    return { asset, path: '', area: FileArea.ASSET_PREVIEW };
  }
  return { asset, path: withoutAssetId(asset, required('key', body.key)), ...version };
}

/** An export's keys begin with the asset's ID. After a leading slash, it is a folder's name. */
export function withoutAssetId({ assetId }: AssetRef, key: string): string {
  return key.startsWith(`${assetId}/`) ? key.slice(assetId.length) : key;
}
