import { Module } from '@nestjs/common';
import { Exporter } from './exporter.js';
import { Parts } from './parts.js';

@Module({ providers: [Exporter, Parts] })
export class ExportModule {}
