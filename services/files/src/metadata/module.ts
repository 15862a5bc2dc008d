import { Module } from '@nestjs/common';
import { Metadata } from './metadata.js';
import { Schemas } from './schemas.js';

@Module({ providers: [Metadata, Schemas] })
export class MetadataModule {}
