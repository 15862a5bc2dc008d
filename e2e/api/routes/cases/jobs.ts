import { flatBom } from '../../../support/api.js';
import { callerWith } from '../callers.js';
import { admin, ASSET } from '../world.js';

const JOBS = '/database/{databaseId}/jobs';

async function buildRecord({ job }) {
  const index = job.result.outputs.findIndex(({ name }) => name === job.result.build.record);
  return { base64: (await admin.jobOutput(job, index)).toString('base64') };
}

/** The shared job is the administrator's, as everyone may read and cancel their own. */
export default {
  [`POST ${JOBS}`]: { needs: 'GET database', body: { type: 'bom-assembly', bom: flatBom('Box') } },
  'GET /jobs': { needs: 'GET job', lists: ({ jobId }) => jobId },
  [`GET ${JOBS}`]: { needs: ['GET job', 'GET database'], lists: ({ jobId }) => jobId },
  [`GET ${JOBS}/{jobId}`]: { needs: 'GET job' },
  [`DELETE ${JOBS}/{jobId}`]: { needs: 'DELETE job', answers: '409 JOB_FINISHED' },
  [`GET ${JOBS}/{jobId}/outputs/{name}`]: {
    needs: 'GET job',
    given: ({ job }) => ({ name: job.result.outputs[0].name }),
  },
  [`GET ${JOBS}/{jobId}/build-changes`]: { needs: 'GET job' },
  [`GET ${ASSET}/build-changes`]: { needs: 'GET asset', given: ({ job }) => job.result.asset },
  'POST /database/{databaseId}/build-changes': {
    needs: 'GET database',
    given: buildRecord,
    body: ({ base64 }) => ({ recordFile: { base64 } }),
  },
  'POST /database/{databaseId}/bundles': {
    needs: 'GET database',
    given: async () => ({ caller: await callerWith(['POST api', 'GET database', 'POST asset']) }),
    body: { files: [{ path: 'export.xml', size: 1 }] },
  },
};
