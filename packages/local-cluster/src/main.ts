import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { readAddress, RELEASE } from '@vams/api-gateway';
import { type Life, runUntilSignal, Settings } from '@vams/platform';
import { addressToShow, lockDataFolder, requireFreePort } from '@vams/standalone';
import { Command, InvalidArgumentError } from 'commander';
import { startCluster } from './cluster.js';
import type { Replica } from './replica.js';

const FIRST_KEY = 'first-key';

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

  const firstKey = process.env.VAMS_ADMIN_API_KEY ? undefined : await unshownKey(folder);
  const environment = {
    // The S3 server listens on loopback, where clients on other machines cannot reach it.
    VAMS_S3_VIA_GATEWAY: String(address.host !== '127.0.0.1' || !!address.publicUrl),
    ...(process.env as Record<string, string>),
    ...(firstKey && { VAMS_ADMIN_API_KEY: firstKey }),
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
  if (firstKey) {
    const user = process.env.VAMS_ADMIN_USER || 'admin';
    console.log(
      `\nAdministrator: ${user}\nAPI key:       ${firstKey}\n\nThe key is shown only once.`,
    );
  }
  await writeFile(join(folder, FIRST_KEY), '');
  console.log(`\nVAMS ${RELEASE} is ready at ${addressToShow(address)}, as a cluster`);
  console.log(`Data and logs: ${folder}\nCtrl-C stops it.`);
}

/**
 * The auth service would show a key of its own making in its log file, so one is made here. It is
 * kept until a start has succeeded and shown it; the file is empty from then on.
 */
async function unshownKey(folder: string): Promise<string | undefined> {
  const file = join(folder, FIRST_KEY);
  if (!existsSync(file)) {
    await writeFile(file, `vams_ak_${randomBytes(32).toString('base64url')}`, { mode: 0o600 });
  }
  return (await readFile(file, 'utf8')) || undefined;
}

function toCount(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number from 1 to 99.');
}
