import { Body, Controller, Delete, Param, Query } from '@nestjs/common';
import { AssetParams, AssetPreviewDeleted, AuxiliaryFilesDeleted, FileName } from '@vams/api';
import { FileChangeService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { Caller, Needs } from '../access/declarations.js';
import { Lookups } from '../access/lookups.js';
import type { Permit } from '../access/permit.js';
import { givenPath } from '../dialects/files-requests.js';
import { Answers } from '../openapi/answers.js';

@Controller('database/:databaseId/assets/:assetId')
export class PreviewsController {
  constructor(
    @Calling(FileChangeService) private readonly changes: FileChangeService,
    private readonly lookups: Lookups,
  ) {}

  @Delete('deleteAssetPreview')
  @Needs('asset', 'POST')
  @Answers("Delete the asset's preview", AssetPreviewDeleted)
  async deletePreview(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
  ): Promise<AssetPreviewDeleted> {
    await this.lookups.asset(permit, asset);
    await this.changes.deleteAssetPreview({ actor: permit.actor, asset });
    return { success: true, message: 'Asset preview deleted successfully', assetId: asset.assetId };
  }

  @Delete('deleteAuxiliaryPreviewAssetFiles')
  @Needs('asset', 'POST')
  @Answers('Delete the auxiliary files below a path, or all of them', AuxiliaryFilesDeleted)
  async deleteAuxiliary(
    @Caller() permit: Permit,
    @Param({ schema: AssetParams }) asset: AssetParams,
    @Query({ schema: FileName }) query: FileName,
    @Body({ schema: FileName }) body: FileName,
  ): Promise<AuxiliaryFilesDeleted> {
    await this.lookups.asset(permit, asset);
    const path = givenPath(query, body) ?? '/';
    const { count } = await this.changes.deleteAuxiliaryFiles({ actor: permit.actor, asset, path });
    const message = 'Auxiliary preview files deleted successfully';
    return { success: true, message, filePath: path, deletedCount: count };
  }
}
