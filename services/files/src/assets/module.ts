import { Module } from '@nestjs/common';
import { Assets } from './assets.js';

@Module({ providers: [Assets] })
export class AssetsModule {}
