import { randomUUID } from 'node:crypto';
import pg from 'pg';

/** Makes an empty database on the run's PostgreSQL server, and gives its URL. */
export async function createDatabase() {
  const url = new URL(process.env.VAMS_TEST_DATABASE_URL);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(url.href);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`);
  await client.end();
  url.pathname = name;
  return url.href;
}
