import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Api } from '../support/api.js';
import { scratch, succeed, vamscli } from './run.js';

const admin = new Api();
const outsider = await admin.createUser([]);
for (const path of ['/roles', '/database']) await outsider.send('GET', path);
await admin.auditEvents({ user: outsider.userId, granted: false }, 2);
const own = ['--user-id', outsider.userId, '--from', '1h'];

test('list shows lines, and count a table', async () => {
  const { stdout } = await vamscli(['audit', 'list', ...own, '--refused']);
  expect(stdout.match(/\[AUTHORIZATION]\[authorized: false]/g)).toHaveLength(2);
  expect(stdout).not.toContain('[AUTHENTICATION]');
  const counted = await vamscli(['audit', 'count', ...own, '--refused', '--by', 'stream']);
  expect(counted.stdout).toBe('Stream         Count\nauthorization  2\n\n2 events\n');
});

test('an export verifies without a server, however it was saved again, until it is edited', async () => {
  const file = join(scratch(), 'audit.ndjson');
  const { events, publicKeys } = await succeed([
    'audit',
    'export',
    '--stream',
    'auth-changes',
    '-o',
    file,
  ]);
  expect(events).toBeGreaterThan(2);
  const verify = () =>
    vamscli(['audit', 'verify', '--file', file, '--public-key', publicKeys[0]], {
      env: { VAMS_URL: undefined, VAMS_API_KEY: undefined },
    });

  const text = await readFile(file, 'utf8');
  await writeFile(file, `\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await verify()).toMatchObject({ code: 0, stdout: expect.stringContaining('is intact') });

  const [{ sequence }] = await admin.auditEvents({ type: 'role_assignment', q: outsider.userId });
  await writeFile(file, text.replaceAll(outsider.userId, 'someone-else'));
  const { code, stdout } = await verify();
  expect(code).toBe(1);
  expect(stdout).toMatch(new RegExp(`auth-changes, events? ${sequence}\\b.*changed after`));
});

test('verify checks the server', async () => {
  expect(await succeed(['audit', 'verify', '--stream', 'auth-changes'])).toMatchObject({
    ok: true,
  });
});
