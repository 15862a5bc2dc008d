import pg from 'pg';
import { SUPERUSER } from './initialize.js';

export function connectionUrl(port: number, password: string): string {
  return `postgresql://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`;
}

/** What answers at a URL: the server of that name, one that is starting or stopping, or neither. */
export async function probe(url: string, name: string): Promise<'ready' | 'changing' | 'absent'> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on('error', () => {});
  try {
    await client.connect();
    const { rows } = await client.query<{ cluster_name: string }>('SHOW cluster_name');
    return rows[0]?.cluster_name === name ? 'ready' : 'absent';
  } catch (error) {
    const operatorIntervention = (error as pg.DatabaseError).code?.startsWith('57P0');
    return operatorIntervention ? 'changing' : 'absent';
  } finally {
    await client.end();
  }
}
