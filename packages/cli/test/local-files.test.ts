import { createHash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import * as api from '@vams/api';
import { MAX_JOB_FILE_BYTES, readJobFile } from '../src/commands/industry/job-file.js';
import { ResultFolder } from '../src/jobs/result-folder.js';
import { collectFiles } from '../src/local/collect-files.js';
import { pathInside, saveVerified } from '../src/local/download.js';
import { scratch } from './scratch.js';

function collect(paths, options = {}) {
  const warnings = [];
  const files = collectFiles(paths, {
    location: '/',
    warn: (line) => warnings.push(line),
    ...options,
  });
  return { files, paths: files.map(({ path }) => path), warnings };
}

describe('files to upload', () => {
  test('go below the location, however it is spelt', () => {
    const folder = scratch({ 'a.glb': '' });
    for (const location of ['v1/cad', '/v1/cad/', '.\\v1\\cad']) {
      expect(collect([folder], { location }).paths).toEqual(['/v1/cad/a.glb']);
    }
  });

  test('include links to files, and name whatever is left out', () => {
    const folder = scratch({ '.hidden': '', 'sub/b': '' });
    symlinkSync(folder, join(folder, 'loop'));
    symlinkSync(join(folder, 'sub/b'), join(folder, 'link'));
    expect(collect([folder], { recursive: true })).toMatchObject({
      paths: ['/.hidden', '/link', '/sub/b'],
      warnings: [expect.stringContaining('loop was left out')],
    });
    expect(collect([folder]).warnings[1]).toContain(
      'sub was left out: subfolders need --recursive',
    );
  });

  test('are read past 4 GiB', async () => {
    const path = join(scratch({ big: '' }), 'big');
    const end = 5 * 1024 ** 3;
    truncateSync(path, end - 4);
    appendFileSync(path, 'tail');
    const [{ source }] = collect([path]).files;
    expect([source.size, await text(source.slice(end - 5, end))]).toEqual([end, '\0tail']);
  });

  test('must not change meanwhile', async () => {
    const path = join(scratch({ log: 'one' }), 'log');
    const [{ source }] = collect([path]).files;
    appendFileSync(path, 'two');
    await expect(text(source.slice(0, 3))).rejects.toThrow('changed while it was being uploaded');
  });
});

test("a BOM may be as large as the server's limit, and no larger", async () => {
  expect([api.MAX_BOM_BYTES, api.MAX_BUILD_RECORD_BYTES]).toEqual([
    MAX_JOB_FILE_BYTES,
    MAX_JOB_FILE_BYTES,
  ]);
  const path = join(scratch({ bom: '' }), 'bom');
  truncateSync(path, MAX_JOB_FILE_BYTES);
  expect((await readJobFile(path, 'BOM')).length).toBe(MAX_JOB_FILE_BYTES);
  appendFileSync(path, ' ');
  await expect(readJobFile(path, 'BOM')).rejects.toThrow('larger than the 64 MiB');
});

describe('a download', () => {
  test.each(['..', '../a', 'a/../../b', '..\\a', '//a', '', 'a\0'])(
    'cannot be named %j',
    (name) => {
      expect(() => pathInside('/results', name)).toThrow('not a safe name');
    },
  );

  test('with a leading slash stays inside', () => {
    expect(pathInside('/results', '/parts/..a.glb')).toBe(join('/results/parts/..a.glb'));
  });

  const sha256 = createHash('sha256').update('right').digest('hex');

  test('is kept only if its hash is right', async () => {
    const folder = scratch();
    const path = join(folder, 'a.glb');
    await expect(saveVerified(new Response('wrong'), { path, sha256 })).rejects.toThrow('damaged');
    expect(readdirSync(folder)).toEqual([]);
    await saveVerified(new Response('right'), { path, sha256 });
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.glb'], 'right']);
  });
});

describe('a result folder', () => {
  const noon = new Date(2026, 0, 2, 12, 4, 5);

  test('is named after the local time, and never shared', async () => {
    const planned = await ResultFolder.plan('job', scratch());
    const paths = await Promise.all([1, 2, 3].map(() => planned.fill(async () => {}, noon)));
    expect(new Set(paths.map((path) => basename(path)))).toEqual(
      new Set(['job_20260102_120405', 'job_20260102_120405_2', 'job_20260102_120405_3']),
    );
    expect(statSync(paths[0]).isDirectory()).toBe(true);
  });

  test('leaves no trace when it is only planned, or cannot be filled', async () => {
    const parent = scratch();
    await ResultFolder.plan('job', join(parent, 'new/deep'));
    expect(existsSync(join(parent, 'new'))).toBe(false);
    const planned = await ResultFolder.plan('job', parent);
    await expect(planned.fill(() => Promise.reject(new Error('No')))).rejects.toThrow('No');
    expect(readdirSync(parent)).toEqual([]);
  });
});
