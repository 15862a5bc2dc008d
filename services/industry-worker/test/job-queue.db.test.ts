import { ACTOR, testPlatform } from '#test/service';
import { JobStatus, MatrixLayout } from '@vams/contracts';
import { industryWorker } from '../src/index.js';
import { Jobs } from '../src/jobs/jobs.js';
import { JobQueue } from '../src/running/job-queue.js';

const store = await (await testPlatform()).storeOf(industryWorker);
const jobs = new Jobs(store, { wake() {} });
const queue = new JobQueue(store);

const bomAssembly = {
  bom: Buffer.from('{}'),
  bomName: 'bom.json',
  matrixLayout: MatrixLayout.UNSPECIFIED,
  allowMissing: false,
};
const progress = { phase: 'Working', done: 1, total: 2 };
const resultNamed = (name) => ({
  outputs: [{ name, contentType: 'text/plain', blob: { key: name, size: 1, sha256: 'x' } }],
  inputs: [],
});

async function submit() {
  const { jobId } = await jobs.submitJob({ actor: ACTOR, databaseId: 'db', spec: { bomAssembly } });
  return { databaseId: 'db', jobId };
}
const read = async (ref) => (await jobs.getJob(ref)).job;
const passTime = () =>
  store.prisma.$executeRaw`UPDATE jobs SET due_at = now() - interval '1 second'`;

beforeEach(() => store.prisma.job.deleteMany());

test('racing workers each get another job', async () => {
  const submitted = await Promise.all(Array.from({ length: 5 }, submit));
  const leases = await Promise.all(Array.from({ length: 8 }, () => queue.take()));
  const taken = leases.flatMap((lease) => lease?.job.id ?? []);
  expect(taken).toHaveLength(5);
  expect(new Set(taken)).toEqual(new Set(submitted.map(({ jobId }) => jobId)));
});

test('a worker that lost its lease can change nothing', async () => {
  const ref = await submit();
  const stale = await queue.take();
  expect(await queue.take()).toBeUndefined();
  await passTime();
  const current = await queue.take();
  expect(current.attempt).toBe(2);

  expect([
    await queue.renew(stale, progress),
    await queue.record(stale, resultNamed('stale'), []),
    await queue.putBack(stale, { seconds: 0, counts: true }),
    await queue.fail(stale, { code: 'X', message: 'x', problems: [] }),
    await queue.succeed(stale),
  ]).toEqual([false, false, false, false, false]);

  await queue.record(current, resultNamed('current'), ['a warning with \0']);
  await queue.succeed(current);
  expect(await read(ref)).toMatchObject({
    status: JobStatus.SUCCEEDED,
    result: { outputs: [{ name: 'current' }] },
    warnings: ['a warning with \0'],
  });
});

test('renewing keeps the lease, and shows progress', async () => {
  const ref = await submit();
  const lease = await queue.take();
  await passTime();
  expect(await queue.renew(lease, progress)).toBe(true);
  expect(await queue.take()).toBeUndefined();
  expect((await read(ref)).progress).toEqual(progress);
});

test('a recorded result passes to the next attempt, unseen, and ends the time to cancel', async () => {
  const ref = await submit();
  await queue.record(await queue.take(), resultNamed('first'), []);
  await expect(jobs.cancelJob({ actor: ACTOR, ...ref })).rejects.toThrow('is finishing');
  expect((await read(ref)).result).toBeUndefined();
  await passTime();
  expect((await queue.take()).result).toMatchObject(resultNamed('first'));
});

test('a cancelled job is not handed out, and its worker can record nothing', async () => {
  const running = await submit();
  const lease = await queue.take();
  const queued = await submit();
  for (const ref of [running, queued]) await jobs.cancelJob({ actor: ACTOR, ...ref });
  await passTime();
  expect(await queue.take()).toBeUndefined();
  expect(await queue.record(lease, resultNamed('late'), [])).toBe(false);
});

test('a job that is put back waits its time, and a drain costs it no attempt', async () => {
  await submit();
  await queue.putBack(await queue.take(), { seconds: 0, counts: false });
  const again = await queue.take();
  expect(again.attempt).toBe(1);
  await queue.putBack(again, { seconds: 60, counts: true });
  expect(await queue.take()).toBeUndefined();
});
