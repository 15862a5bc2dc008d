// The bare servers that ours is measured against: one query in Fastify, and a file in plain Node.
import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { pipeline } from 'node:stream';
import Fastify from 'fastify';
import pg from 'pg';

const [queryPort, filePort, connectionString, file] = process.argv.slice(2) as string[];

const pool = new pg.Pool({ connectionString, max: 10 });
await pool.query(`CREATE TABLE things AS SELECT id, md5(id::text) AS name FROM generate_series(1, 1000) id;
  ALTER TABLE things ADD PRIMARY KEY (id)`);
const fastify = Fastify().get<{ Querystring: { id: string } }>('/', async ({ query }) => {
  const { rows } = await pool.query('SELECT * FROM things WHERE id = $1', [query.id]);
  return rows[0];
});
await fastify.listen({ host: '127.0.0.1', port: Number(queryPort) });

createServer((_request, response) => {
  response.setHeader('content-length', statSync(file!).size);
  pipeline(createReadStream(file!), response, () => {});
}).listen(Number(filePort), '127.0.0.1', () => process.send?.('ready'));
