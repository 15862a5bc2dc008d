import { setTimeout as sleep } from 'node:timers/promises';
import { AssetService, JobService, MatrixLayout, MeshUnit, UpAxis } from '@vams/contracts';
import { VamsError } from '../../src/index.js';
import { recordingLogger } from '../support.js';

const unused = () => Promise.reject(new Error('not used by this test'));
const ref = { databaseId: 'db', jobId: 'job' };
const options = {
  allowMissing: false,
  onlyPrimaryFiles: true,
  meshUnit: MeshUnit.MM,
  upAxis: UpAxis.Z,
};

/** `connect(definition, implementation, logger)` serves one service, and gives a client's Calls. */
export function callsContract(connect) {
  async function jobsClient(methods, { logger } = recordingLogger()) {
    const all = { submitJob: unused, getJob: unused, listJobs: unused, cancelJob: unused };
    return (await connect(JobService, { ...all, ...methods }, logger)).client(JobService);
  }

  test('carries a request and its answer: any bytes, Unicode, enums and absent fields', async () => {
    const bom = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    const actor = { userId: 'ünï', roles: ['a', 'b'], mfa: true };
    const work = {
      bomName: '零件.json',
      matrixLayout: MatrixLayout.ROW_MAJOR,
      options,
    };
    let seen;
    const jobs = await jobsClient({
      submitJob: async (request) => {
        seen = request;
        return { jobId: '🙂' };
      },
    });
    const request = { actor, databaseId: 'db', spec: { bomAssembly: { ...work, bom } } };
    expect(await jobs.submitJob(request)).toEqual({ jobId: '🙂' });
    expect(seen).toMatchObject({ actor, spec: { bomAssembly: work } });
    expect([...seen.spec.bomAssembly.bom]).toEqual([...bom]);
    expect(seen.spec.newAssetName).toBeUndefined();
  });

  test('carries the largest BOM', async () => {
    const jobs = await jobsClient({
      submitJob: async ({ spec }) => ({ jobId: String(spec.bomAssembly.bom.length) }),
    });
    const bomAssembly = {
      bom: new Uint8Array(64 * 1024 ** 2),
      bomName: 'big',
      matrixLayout: MatrixLayout.UNSPECIFIED,
      options,
    };
    const actor = { userId: 'someone', roles: [], mfa: false };
    const answer = await jobs.submitJob({ actor, databaseId: 'db', spec: { bomAssembly } });
    expect(answer.jobId).toBe('67108864');
  });

  test('calls a method on its own object', async () => {
    const jobs = await jobsClient({
      token: 'mine',
      async listJobs() {
        return { jobs: [], nextToken: this.token };
      },
    });
    const request = { databaseId: 'db', filter: { allow: [], deny: [] }, page: { size: 1 } };
    expect((await jobs.listJobs(request)).nextToken).toBe('mine');
  });

  test('keeps the kind, code and whole message of a refusal', async () => {
    const message = `"Tür\n${'长'.repeat(4000)}" is 100% wrong`;
    const jobs = await jobsClient({
      getJob: () => Promise.reject(new VamsError('conflict', 'SOME_CODE', message)),
    });
    const error = await jobs.getJob(ref).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(VamsError);
    expect(error).toMatchObject({ kind: 'conflict', code: 'SOME_CODE', message });
  });

  test('logs a surprise where it happened, and tells the caller nothing of it', async () => {
    const log = recordingLogger();
    const failing = { getJob: () => Promise.reject(new TypeError('the secret detail')) };
    const jobs = await jobsClient(failing, log);
    await expect(jobs.getJob(ref)).rejects.toMatchObject({
      kind: 'internal',
      code: 'INTERNAL',
      message: 'Internal server error',
    });
    expect(log.lines.map((line) => line.err?.message)).toEqual(['the secret detail']);
  });

  test('keeps the answers to simultaneous calls apart', async () => {
    const jobs = await jobsClient({
      listJobs: async ({ page }) => {
        await sleep(50 - page.size);
        return { jobs: [], nextToken: String(page.size) };
      },
    });
    const sizes = Array.from({ length: 50 }, (_, index) => index + 1);
    const filter = { allow: [], deny: [] };
    const answers = await Promise.all(
      sizes.map((size) => jobs.listJobs({ databaseId: 'db', filter, page: { size } })),
    );
    expect(answers.map(({ nextToken }) => Number(nextToken))).toEqual(sizes);
  });

  test('says that a service is unavailable when nobody serves it', async () => {
    const all = { submitJob: unused, getJob: unused, listJobs: unused, cancelJob: unused };
    const calls = await connect(JobService, all, recordingLogger().logger);
    const asset = { databaseId: 'db', assetId: 'asset' };
    await expect(calls.client(AssetService).getAsset({ asset })).rejects.toMatchObject({
      kind: 'unavailable',
    });
  });
}
