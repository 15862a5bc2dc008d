import {
  type ExportAssetsRequest,
  type ExportAssetsResponse,
  ExportService,
} from '@vams/contracts';
import { readPageToken, Serves, Store, toPage } from '@vams/platform';
import { z } from 'zod';
import { selectDetails } from '../assets/asset-queries.js';
import type { Tx } from '../assets/asset-rows.js';
import { toEntry } from '../files/entry-rows.js';
import { Prisma, type PrismaClient } from '../generated/client.js';
import { fillPage } from './page-files.js';
import { readMetadata } from './page-metadata.js';
import { findTree } from './tree.js';

/** What is found visible must still be so when it is read. */
export const ONE_SNAPSHOT = {
  isolationLevel: 'RepeatableRead',
  maxWait: 10_000,
  timeout: 60_000,
} as const;

@Serves(ExportService)
export class Exporter implements ExportService {
  constructor(private readonly store: Store<PrismaClient>) {}

  exportAssets(request: ExportAssetsRequest): Promise<ExportAssetsResponse> {
    return this.store.prisma.$transaction((tx) => exportPage(tx, request), ONE_SNAPSHOT);
  }
}

async function exportPage(tx: Tx, request: ExportAssetsRequest): Promise<ExportAssetsResponse> {
  const { page, metadata: wanted } = request;
  const after = readPageToken(page, z.int());
  const { root, below, ...tree } = await findTree(tx, request);
  const links = after === undefined ? tree.links : [];
  const remaining = after === undefined ? [root, ...below] : below.filter(({ key }) => key > after);
  const { members, files } = await fillPage(tx, remaining.slice(0, page.size), request.files);

  const keys = members.filter(({ visible }) => visible).map(({ key }) => key);
  const described = await selectDetails(tx, Prisma.sql`key = ANY (${keys}::bigint[])`, keys.length);
  const details = new Map(described.map((asset) => [asset.key, asset.details]));
  const filesOf = Map.groupBy(files, ({ assetKey }) => assetKey);
  const metadataOf = await readMetadata(tx, {
    assets: wanted.ofAssets ? keys : [],
    files: wanted.ofFiles ? files.map(({ key }) => key) : [],
    links: wanted.ofLinks ? links.filter(({ visible }) => visible).map(({ id }) => id) : [],
  });

  return {
    assets: members.map(({ key, ref }) => ({
      ref,
      details: details.get(key),
      metadata: metadataOf('asset', key),
      files: (filesOf.get(key) ?? []).map((file) => ({
        entry: toEntry(file),
        blobKey: file.blobKey ?? undefined,
        metadata: metadataOf('file', file.key),
      })),
    })),
    links: links.map(({ visible: _visible, ...link }) => ({
      ...link,
      metadata: metadataOf('link', link.id),
    })),
    totalAssets: below.length + 1,
    nextToken: toPage(remaining, { size: members.length }, (last) =>
      last === root ? 0 : Number(last.key),
    ).nextToken,
  };
}
