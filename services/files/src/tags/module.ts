import { Module } from '@nestjs/common';
import { TagTypes } from './tag-types.js';
import { Tags } from './tags.js';

@Module({ providers: [Tags, TagTypes] })
export class TagsModule {}
