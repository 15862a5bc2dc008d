import { setFlagsFromString } from 'node:v8';
import { type Address, readAddress, RELEASE } from '@vams/api-gateway';
import { runUntilSignal, Settings } from '@vams/platform';
import { startStandalone } from './standalone.js';

export function serve(): Promise<never> {
  // On a machine with much memory, V8 would let the heap grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=50');
  return runUntilSignal(async (life) => {
    const { dataFolder } = await startStandalone(process.env, life);
    console.log(
      `${readyLines(readAddress(new Settings(process.env)))}\nData: ${dataFolder}\nCtrl-C stops it.`,
    );
  });
}

export function readyLines({ host, port, publicUrl }: Address): string {
  const everywhere = !publicUrl && (host === '0.0.0.0' || host === '::');
  const name = everywhere ? 'localhost' : host;
  const url = publicUrl ?? `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
  return [
    '',
    `VAMS ${RELEASE} is ready at ${url}${everywhere ? ' and on every interface' : ''}`,
    `Open ${url}/app/ in a browser to sign in.`,
  ].join('\n');
}
