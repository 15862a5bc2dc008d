import { Module } from '@nestjs/common';
import { Databases } from './databases.js';

@Module({ providers: [Databases] })
export class DatabasesModule {}
