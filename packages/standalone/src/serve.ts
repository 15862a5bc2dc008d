import { type Address, readAddress, RELEASE } from '@vams/api-gateway';
import { runUntilSignal, Settings } from '@vams/platform';
import { startStandalone } from './standalone.js';

export function serve(): Promise<never> {
  return runUntilSignal(async (life) => {
    const { dataFolder } = await startStandalone(process.env, life);
    const url = addressToShow(readAddress(new Settings(process.env)));
    console.log(`\nVAMS ${RELEASE} is ready at ${url}\nData: ${dataFolder}\nCtrl-C stops it.`);
  });
}

export function addressToShow({ host, port, publicUrl }: Address): string {
  if (publicUrl) return publicUrl;
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port} and on every interface`;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
