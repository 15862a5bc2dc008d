import { BuildService, type CheckBuildRequest, type CheckBuildResponse } from '@vams/contracts';
import { Serves } from '@vams/platform';
import { Catalogue } from '../parts/catalogue.js';
import { findChanges } from './changes.js';
import { readRecord } from './read-record.js';
import { findObstacles, survey } from './survey.js';

@Serves(BuildService)
export class Builds implements BuildService {
  constructor(private readonly catalogue: Catalogue) {}

  async checkBuild({ record, filter }: CheckBuildRequest): Promise<CheckBuildResponse> {
    const found = await survey(readRecord(record), this.catalogue, filter);
    return {
      changes: findChanges(found),
      obstacles: findObstacles(found),
      assetCount: found.assets.length,
      fileCount: found.assets.reduce((sum, { files }) => sum + files.length, 0),
    };
  }
}
