import { Module } from '@nestjs/common';
import { Imports } from './imports.js';
import { ReceiptExpiry } from './receipt-expiry.js';

@Module({ providers: [Imports, ReceiptExpiry] })
export class ImportsModule {}
