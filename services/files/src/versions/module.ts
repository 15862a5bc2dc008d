import { Module } from '@nestjs/common';
import { AssetVersions } from './asset-versions.js';

@Module({ providers: [AssetVersions] })
export class VersionsModule {}
