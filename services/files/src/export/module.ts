import { Module } from '@nestjs/common';
import { Exporter } from './exporter.js';

@Module({ providers: [Exporter] })
export class ExportModule {}
