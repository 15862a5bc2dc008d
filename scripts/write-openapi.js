import { writeFileSync } from 'node:fs';
import { describeApi } from '@vams/api-gateway';

const file = new URL('../docs/openapi.json', import.meta.url);
writeFileSync(file, `${JSON.stringify(describeApi(), undefined, 2)}\n`);
