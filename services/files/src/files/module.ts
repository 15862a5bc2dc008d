import { Module } from '@nestjs/common';
import { FileChanges } from './changes/file-changes.js';
import { Files } from './files.js';

@Module({ providers: [Files, FileChanges] })
export class FilesModule {}
