import { randomUUID } from 'node:crypto';
import { Settings, StartupError } from '@vams/platform';
import { z } from 'zod';

/** Reads through the gateway from every service. A 404 with the right code is a service's answer. */
export async function check(gateway: string): Promise<void> {
  const { VAMS_API_KEY: key } = new Settings(process.env).read({ VAMS_API_KEY: z.string() });
  const probes = [
    { service: 'api-gateway', path: '/readyz' },
    { service: 'auth', path: '/secure-config' },
    { service: 'files', path: '/database?pageSize=1' },
    { service: 'uploads', path: `/uploads/${randomUUID()}`, code: 'UPLOAD_NOT_FOUND' },
    {
      service: 'industry-worker',
      path: `/database/none/jobs/${randomUUID()}`,
      code: 'JOB_NOT_FOUND',
    },
    { service: 'audit', path: '/audit/events?pageSize=1' },
  ];
  const failed = [];
  for (const { service, path, code } of probes) {
    const problem = await ask(gateway.replace(/\/+$/, '') + path, key, code);
    console.log(`${service}: ${problem ?? 'ok'}`);
    if (problem) failed.push(service);
  }
  if (failed.length > 0) throw new StartupError(`The check failed for ${failed.join(', ')}`);
}

async function ask(url: string, key: string, expectedCode?: string): Promise<string | undefined> {
  try {
    const headers = { authorization: `Bearer ${key}` };
    const response = await fetch(url, { headers, signal: AbortSignal.timeout(30_000) });
    const { code, message } = (await response.json()) as { code?: string; message?: string };
    return code === expectedCode && (code || response.ok)
      ? undefined
      : `${response.status} ${message}`;
  } catch (error) {
    return String((error as Error).cause ?? error);
  }
}
