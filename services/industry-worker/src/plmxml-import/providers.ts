import type { Type } from '@nestjs/common';

export const IMPORT_PROVIDERS: Type[] = [];
