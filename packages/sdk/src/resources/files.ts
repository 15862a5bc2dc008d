import type { AssetParams, FileEntry, FileList, FileListQuery } from '@vams/api';
import { paginate } from '../pages.js';
import { assetPath, segment } from '../paths.js';
import { type ByteRange, rangeHeader } from '../range.js';
import { Resource } from './resource.js';

interface FileVersion {
  /** The current version by default. */
  versionId?: string;
}

export class Files extends Resource {
  async list(asset: AssetParams, query: FileListQuery = {}): Promise<FileList> {
    return this.http.json('GET', `${assetPath(asset)}/listFiles`, { query });
  }

  all(asset: AssetParams, query: FileListQuery = {}): AsyncGenerator<FileEntry> {
    const list = (page: FileListQuery): Promise<FileList> => this.list(asset, page);
    return paginate(query, list, (page) => page.files);
  }

  /** Resolves when the headers have come. The caller reads the body. */
  async download(
    asset: AssetParams,
    path: string,
    { versionId, range }: FileVersion & { range?: ByteRange } = {},
  ): Promise<Response> {
    const call = { query: { v: versionId }, headers: rangeHeader(range) };
    return this.http.response('GET', streamPath(asset, path), call);
  }

  async head(
    asset: AssetParams,
    path: string,
    { versionId }: FileVersion = {},
  ): Promise<Pick<FileEntry, 'size' | 'contentType' | 'sha256'>> {
    const call = { query: { v: versionId } };
    const { headers } = await this.http.response('HEAD', streamPath(asset, path), call);
    return {
      size: Number(headers.get('content-length')),
      contentType: headers.get('content-type') ?? '',
      sha256: headers.get('etag')?.replace(/^W\/|"/g, '') ?? '',
    };
  }
}

function streamPath(asset: AssetParams, path: string): string {
  const segments = path.replace(/^\//, '').split('/').map(segment);
  return `${assetPath(asset)}/download/stream/${segments.join('/')}`;
}
