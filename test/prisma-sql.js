// Prints the SQL with which Prisma would create a schema: node prisma-sql.js SCHEMA DATABASE_URL
// A program of its own, since Jest cannot load the engine's WebAssembly module.
import { readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';

process.removeAllListeners('warning');
const { SchemaEngine } = await import('@prisma/schema-engine-wasm');

const [path, connectionString] = process.argv.slice(2);
const content = readFileSync(path, 'utf8');
const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg({ connectionString }));
const engine = await SchemaEngine.new({ datamodels: [[path, content]] }, () => {}, adapter);
const { stdout } = await engine.diff({
  from: { tag: 'empty' },
  to: { tag: 'schemaDatamodel', files: [{ path, content }] },
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});
process.stdout.write(stdout, () => process.exit(0));
