import { type Actor, type AssetRef, AuditStream, FileChangeService } from '@vams/contracts';
import { auditMessage, type Emit, Serves, Store } from '@vams/platform';
import { findAsset, type Tx } from '../../assets/asset-rows.js';
import type { PrismaClient } from '../../generated/client.js';
import { chooseAssetPreview } from '../../previews/asset-preview.js';
import { filesChanged } from '../../previews/changed-files.js';
import { createFolder, revert, setPrimaryType } from './edits.js';
import type { Outcome } from './outcome.js';
import {
  archive,
  deleteAssetPreview,
  deleteAuxiliaryFiles,
  deleteFiles,
  unarchive,
} from './removal.js';
import { copy, move } from './transfer.js';

type Change<Request, Response> = (
  tx: Tx,
  request: Request,
  emit: Emit,
) => Promise<Outcome<Response>>;

@Serves(FileChangeService)
export class FileChanges implements FileChangeService {
  constructor(private readonly store: Store<PrismaClient>) {}

  readonly moveFiles = this.#audited('file_moved', withPreviews(move));
  readonly copyFiles = this.#audited('file_copied', withPreviews(copy));
  readonly deleteFiles = this.#audited('file_deleted', withPreviews(deleteFiles));
  readonly archiveFiles = this.#audited('file_archived', withPreviews(archive));
  readonly unarchiveFiles = this.#audited('file_unarchived', withPreviews(unarchive));
  readonly createFolder = this.#audited('folder_created', createFolder);
  readonly revertFile = this.#audited('file_reverted', withPreviews(revert));
  readonly setPrimaryType = this.#audited('file_primary_type_set', withPreviews(setPrimaryType));
  readonly deleteAssetPreview = this.#audited('asset_preview_deleted', deleteAssetPreview);
  readonly deleteAuxiliaryFiles = this.#audited('auxiliary_files_deleted', deleteAuxiliaryFiles);

  /** A call that makes the change, and commits it together with its one audit event. */
  #audited<Request extends { actor: Actor; asset: AssetRef }, Response>(
    type: string,
    change: Change<Request, Response>,
  ): (request: Request) => Promise<Response> {
    return (request) =>
      this.store.change(async (tx, emit) => {
        const { response, details } = await change(tx, request, emit);
        const { actor, asset } = request;
        const entry = { stream: AuditStream.ACTIONS, actor, type };
        if (details) emit(auditMessage({ ...entry, details: { ...asset, ...details } }));
        return response;
      });
  }
}

/** For a change after which a file may need a new preview, or the asset that of another file. */
function withPreviews<Request extends { asset: AssetRef; toAsset?: AssetRef }, Response>(
  change: Change<Request, Response>,
): Change<Request, Response> {
  return async (tx, request, emit) => {
    const outcome = await change(tx, request, emit);
    const asset = await findAsset(tx, request.toAsset ?? request.asset);
    await chooseAssetPreview(tx, asset.key);
    emit(filesChanged([asset]));
    return outcome;
  };
}
