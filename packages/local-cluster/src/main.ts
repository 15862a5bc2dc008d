import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { readAddress } from '@vams/api-gateway';
import { type Life, runUntilSignal, Settings } from '@vams/platform';
import { lockDataFolder, readyLines, requireFreePort } from '@vams/standalone';
import { Command, InvalidArgumentError } from 'commander';
import { startCluster } from './cluster.js';
import type { Replica } from './replica.js';

const FIRST_SECRETS = 'first-secrets';

interface FirstSecrets {
  password: string;
  apiKey: string;
}

interface Options {
  containers?: boolean;
  workers: number;
}

const command = new Command('npm run cluster --')
  .description('Runs Kafka, S3, Redis, PostgreSQL and the six services, each as its own process')
  .option('--containers', 'run the four servers in containers, through Testcontainers')
  .option('--workers <count>', 'how many workers to start', toCount, 1)
  .parse();

await runUntilSignal((life) => serve(command.opts<Options>(), life));

async function serve(options: Options, { running, fail }: Life): Promise<void> {
  const address = readAddress(new Settings(process.env));
  // Beside a standalone server's data, with which it shares nothing.
  const folder = resolve(process.env.VAMS_DATA_DIR || 'data', 'cluster');
  running.use(await lockDataFolder(folder));
  await requireFreePort(address);

  const first = await unshownSecrets(folder);
  const environment = {
    // The S3 server listens on loopback, where clients on other machines cannot reach it.
    VAMS_S3_VIA_GATEWAY: String(address.host !== '127.0.0.1' || !!address.publicUrl),
    ...(process.env as Record<string, string>),
    ...(first && {
      VAMS_ADMIN_PASSWORD: process.env.VAMS_ADMIN_PASSWORD || first.password,
      VAMS_ADMIN_API_KEY: process.env.VAMS_ADMIN_API_KEY || first.apiKey,
    }),
  };

  console.log('Starting Kafka, S3, Redis, PostgreSQL and the services…');
  const onCrash = (program: string, replica: Replica): void => {
    console.error(`${program} has ended, and is started again. Its log: ${replica.logFile}`);
    replica
      .kill()
      .then(() => replica.start())
      .catch(fail);
  };
  running.adopt(await startCluster({ ...options, folder, environment, onCrash }), (cluster) =>
    cluster.stop(),
  );
  if (first) showAdministrator(first);
  await writeFile(join(folder, FIRST_SECRETS), '');
  console.log(`${readyLines(address)}\nIt runs as a cluster.`);
  console.log(`Data and logs: ${folder}\nCtrl-C stops it.`);
}

/**
 * The auth service would show secrets of its own making in its log file, so they are made here.
 * They are kept until a start has succeeded and shown them; the file is empty from then on.
 */
async function unshownSecrets(folder: string): Promise<FirstSecrets | undefined> {
  const file = join(folder, FIRST_SECRETS);
  if (!existsSync(file)) {
    const password = randomBytes(16).toString('hex');
    const apiKey = `vams_ak_${randomBytes(32).toString('base64url')}`;
    await writeFile(file, JSON.stringify({ password, apiKey }), { mode: 0o600 });
  }
  const text = await readFile(file, 'utf8');
  return text ? (JSON.parse(text) as FirstSecrets) : undefined;
}

function showAdministrator({ password, apiKey }: FirstSecrets): void {
  const shown = (name: string, made: string): string =>
    process.env[name] ? `as in ${name}` : made;
  console.log(`\nAdministrator: ${process.env.VAMS_ADMIN_USER || 'admin'}`);
  console.log(`Password:      ${shown('VAMS_ADMIN_PASSWORD', password)}`);
  console.log(`API key:       ${shown('VAMS_ADMIN_API_KEY', apiKey)}`);
  console.log('\nWhat was generated is shown only once.');
}

function toCount(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number from 1 to 99.');
}
