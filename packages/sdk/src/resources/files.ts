import type {
  AssetParams,
  AssetPreviewDeleted,
  AuxiliaryFilesDeleted,
  CopyFile,
  DownloadLink,
  DownloadRequest,
  FileEntry,
  FileInfo,
  FileList,
  FileListQuery,
  FileReverted,
  FilesChanged,
  FilesTransferred,
  FolderCreated,
  MoveFile,
  PrimaryFileSet,
  SetPrimaryFile,
  StreamQuery,
} from '@vams/api';
import { paginate } from '../pages.js';
import { assetPath, segment } from '../paths.js';
import { type ByteRange, rangeHeader } from '../range.js';
import { send } from '../send.js';
import { Resource } from './resource.js';

/** At most one of these. The current version by default. */
type FileVersion = Omit<StreamQuery, 'v' | 'avid'>;

interface Part {
  range?: ByteRange;
}

interface Prefix {
  /** The path is a folder, and all that it holds is meant too. */
  isPrefix?: boolean;
}

export class Files extends Resource {
  async list(asset: AssetParams, query: FileListQuery = {}): Promise<FileList> {
    return this.http.json('GET', `${assetPath(asset)}/listFiles`, { query });
  }

  all(asset: AssetParams, query: FileListQuery = {}): AsyncGenerator<FileEntry> {
    const list = (page: FileListQuery): Promise<FileList> => this.list(asset, page);
    return paginate(query, list, (page) => page.files);
  }

  async info(asset: AssetParams, key: string, { includeVersions = true } = {}): Promise<FileInfo> {
    const query = { key, includeVersions };
    return this.http.json('GET', `${assetPath(asset)}/fileInfo`, { query });
  }

  /** Resolves when the headers have come. The caller reads the body. */
  async download(
    asset: AssetParams,
    path: string,
    { range, ...version }: FileVersion & Part = {},
  ): Promise<Response> {
    const call = { query: versionQuery(version), headers: rangeHeader(range) };
    return this.http.response('GET', streamPath(asset, 'download', path), call);
  }

  async head(
    asset: AssetParams,
    path: string,
    version: FileVersion = {},
  ): Promise<{ size: number; contentType: string; sha256: string }> {
    const call = { query: versionQuery(version) };
    const { headers } = await this.http.response('HEAD', streamPath(asset, 'download', path), call);
    return {
      size: Number(headers.get('content-length')),
      contentType: headers.get('content-type') ?? '',
      sha256: headers.get('etag')?.replace(/^W\/|"/g, '') ?? '',
    };
  }

  async downloadAuxiliary(
    asset: AssetParams,
    path: string,
    { range }: Part = {},
  ): Promise<Response> {
    const route = streamPath(asset, 'auxiliaryPreviewAssets', path);
    return this.http.response('GET', route, { headers: rangeHeader(range) });
  }

  /** The one picture of the asset as a whole. */
  async downloadPreview(asset: AssetParams): Promise<Response> {
    return this.http.response('GET', `${assetPath(asset)}/download/preview`);
  }

  /** A URL that needs no credential, for a file or the asset's preview. */
  async link(asset: AssetParams, body: DownloadRequest): Promise<DownloadLink> {
    return this.http.json('POST', `${assetPath(asset)}/download`, { body, idempotent: true });
  }

  /** The API key is not sent, as the link may lead to another host. */
  downloadLink({ downloadUrl: url }: DownloadLink, { range }: Part = {}): Promise<Response> {
    const { retries, signal } = this.http;
    const request = (): RequestInit => ({ headers: rangeHeader(range) });
    return send({ url, request, read: (response) => response, idempotent: true, retries, signal });
  }

  async move(asset: AssetParams, body: MoveFile): Promise<FilesTransferred> {
    return this.http.json('POST', `${assetPath(asset)}/moveFile`, { body });
  }

  async copy(asset: AssetParams, body: CopyFile): Promise<FilesTransferred> {
    return this.http.json('POST', `${assetPath(asset)}/copyFile`, { body });
  }

  /** For good, with all versions. */
  async delete(asset: AssetParams, key: string, { isPrefix }: Prefix = {}): Promise<FilesChanged> {
    return this.#remove(asset, 'deleteFile', { key, isPrefix, confirmPermanentDelete: true });
  }

  async archive(asset: AssetParams, key: string, { isPrefix }: Prefix = {}): Promise<FilesChanged> {
    return this.#remove(asset, 'archiveFile', { key, isPrefix });
  }

  /** A file, or all that is archived in a folder. */
  async unarchive(asset: AssetParams, key: string): Promise<FilesChanged> {
    return this.http.json('POST', `${assetPath(asset)}/unarchiveFile`, { body: { key } });
  }

  /** Succeeds if the folder exists. */
  async createFolder(asset: AssetParams, path: string): Promise<FolderCreated> {
    const body = { relativeKey: path.replace(/\/?$/, '/') };
    return this.http.json('POST', `${assetPath(asset)}/createFolder`, { body, idempotent: true });
  }

  async revert(asset: AssetParams, key: string, versionId: string): Promise<FileReverted> {
    const path = `${assetPath(asset)}/revertFileVersion/${segment(versionId)}`;
    return this.http.json('POST', path, { body: { key } });
  }

  /** With `key`, the asset's other files lose that type; with `filePath`, they keep it. */
  async setPrimary(asset: AssetParams, body: SetPrimaryFile): Promise<PrimaryFileSet> {
    return this.http.json('PUT', `${assetPath(asset)}/setPrimaryFile`, { body });
  }

  async deleteAssetPreview(asset: AssetParams): Promise<AssetPreviewDeleted> {
    return this.#remove(asset, 'deleteAssetPreview');
  }

  /** Those at or below the path. */
  async deleteAuxiliary(asset: AssetParams, filePath: string): Promise<AuxiliaryFilesDeleted> {
    return this.#remove(asset, 'deleteAuxiliaryPreviewAssetFiles', { filePath });
  }

  /** Never repeated: after a lost answer, the repeat would report a failure. */
  #remove<Result>(asset: AssetParams, route: string, body?: object): Promise<Result> {
    return this.http.json('DELETE', `${assetPath(asset)}/${route}`, { body, idempotent: false });
  }
}

function versionQuery({
  versionId,
  assetVersionId,
  assetVersionIdAlias,
}: FileVersion): StreamQuery {
  return { v: versionId, avid: assetVersionId, assetVersionIdAlias };
}

function streamPath(asset: AssetParams, area: string, path: string): string {
  const segments = path.replace(/^\//, '').split('/').map(segment);
  return `${assetPath(asset)}/${area}/stream/${segments.join('/')}`;
}
