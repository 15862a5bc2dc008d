import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { audit } from '@vams/audit';
import { auth } from '@vams/auth';
import { files } from '@vams/files';
import { industryWorker } from '@vams/industry-worker';
import { createLogger, migrateService, Settings } from '@vams/platform';
import { uploads } from '@vams/uploads';
import pg from 'pg';
import { createDatabase } from './database.js';

const PRISMA_SQL = fileURLToPath(new URL('prisma-sql.js', import.meta.url));

const url = await createDatabase();
const logger = createLogger(new Settings({}));
const client = new pg.Client(url);
await client.connect();
afterAll(() => client.end());

async function describeSchema(schema) {
  await client.query(`SET search_path = ${schema}`);
  const lines = async (sql) =>
    (await client.query({ text: sql, values: [schema], rowMode: 'array' })).rows
      .map(([line]) => line)
      .toSorted((a, b) => a.localeCompare(b));
  // The search index is kept by triggers and read with plain SQL, so Prisma has no model of it.
  const tables = `SELECT oid FROM pg_class WHERE relnamespace = $1::regnamespace AND relkind = 'r'
    AND relname NOT IN ('migrations', 'outbox', 'outbox_migrations') AND relname !~ '^search_'`;
  return {
    // Prisma cannot say that a list is never null.
    columns: await lines(`
      SELECT concat_ws(' ', attrelid::regclass, attname, format_type(atttypid, atttypmod),
        CASE WHEN attnotnull OR attndims > 0 THEN 'not null' END,
        CASE WHEN atthasdef THEN 'with default' END)
      FROM pg_attribute WHERE attrelid IN (${tables}) AND attnum > 0`),
    references: await lines(`
      SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid)
      FROM pg_constraint WHERE conrelid IN (${tables}) AND contype = 'f'`),
    // Of the indexes, it is told only of plain B-trees.
    indexes: await lines(`
      SELECT regexp_replace(pg_get_indexdef(indexrelid), 'INDEX \\S+ ON \\w+\\.', 'INDEX ON ')
      FROM pg_index WHERE indrelid IN (${tables}) AND indpred IS NULL AND indexprs IS NULL
        AND pg_get_indexdef(indexrelid) LIKE '% USING btree %'`),
  };
}

test.each([audit, auth, files, industryWorker, uploads])(
  'the migrations of $name, run by three replicas at once, give its Prisma schema',
  async (service) => {
    await Promise.all([1, 2, 3].map(() => migrateService(service, url, logger)));
    const model = fileURLToPath(new URL('schema.prisma', service.migrations));
    const sql = String(execFileSync(process.execPath, [PRISMA_SQL, model, url]));
    await client.query(`CREATE SCHEMA model_${service.schema}`);
    await client.query(`SET search_path = model_${service.schema}; ${sql}`);

    const migrated = await describeSchema(service.schema);
    expect(migrated.columns.length).toBeGreaterThan(5);
    expect(migrated).toEqual(await describeSchema(`model_${service.schema}`));
  },
);
