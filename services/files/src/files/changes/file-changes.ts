import { type Actor, type AssetRef, AuditStream, FileChangeService } from '@vams/contracts';
import { auditMessage, Serves, Store } from '@vams/platform';
import type { Tx } from '../../assets/asset-rows.js';
import type { PrismaClient } from '../../generated/client.js';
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

@Serves(FileChangeService)
export class FileChanges implements FileChangeService {
  constructor(private readonly store: Store<PrismaClient>) {}

  readonly moveFiles = this.#audited('file_moved', move);
  readonly copyFiles = this.#audited('file_copied', copy);
  readonly deleteFiles = this.#audited('file_deleted', deleteFiles);
  readonly archiveFiles = this.#audited('file_archived', archive);
  readonly unarchiveFiles = this.#audited('file_unarchived', unarchive);
  readonly createFolder = this.#audited('folder_created', createFolder);
  readonly revertFile = this.#audited('file_reverted', revert);
  readonly setPrimaryType = this.#audited('file_primary_type_set', setPrimaryType);
  readonly deleteAssetPreview = this.#audited('asset_preview_deleted', deleteAssetPreview);
  readonly deleteAuxiliaryFiles = this.#audited('auxiliary_files_deleted', deleteAuxiliaryFiles);

  /** A call that makes the change, and commits it together with its one audit event. */
  #audited<Request extends { actor: Actor; asset: AssetRef }, Response>(
    type: string,
    change: (tx: Tx, request: Request) => Promise<Outcome<Response>>,
  ): (request: Request) => Promise<Response> {
    return (request) =>
      this.store.change(async (tx, emit) => {
        const { response, details } = await change(tx, request);
        const { actor, asset } = request;
        const entry = { stream: AuditStream.ACTIONS, actor, type };
        if (details) emit(auditMessage({ ...entry, details: { ...asset, ...details } }));
        return response;
      });
  }
}
