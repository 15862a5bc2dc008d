import type { BucketLocationConstraint } from '@aws-sdk/client-s3';
import { VamsError } from '@vams/platform';
import type { S3Config } from './config.js';
import { statusOf } from './failures.js';
import { request } from './request.js';

/** The answer to a HEAD request has no body to explain it. */
const PROBLEMS: Record<number, string> = {
  301: 'it is in another region than VAMS_S3_REGION',
  403: 'the credentials are wrong, or give no access to it',
  404: 'it does not exist. Create it, or set VAMS_S3_CREATE_BUCKET to true',
};

/** Finds the bucket, or makes it if allowed. Rejects with a reason that an operator can act on. */
export async function ensureBucket(config: S3Config): Promise<void> {
  const { client, bucket: Bucket, region, createBucket } = config;
  // S3 refuses the name of its first region here.
  const CreateBucketConfiguration =
    region === 'us-east-1' ? undefined : { LocationConstraint: region as BucketLocationConstraint };
  try {
    await request(Bucket, async (options) => {
      try {
        await client.headBucket({ Bucket }, options);
      } catch (error) {
        if (!createBucket || statusOf(error) !== 404) throw error;
        // Another process may have been quicker.
        await client
          .createBucket({ Bucket, CreateBucketConfiguration }, options)
          .catch((refusal) => {
            if (statusOf(refusal) !== 409) throw refusal;
            return client.headBucket({ Bucket }, options);
          });
      }
    });
  } catch (error) {
    const cause = (error instanceof VamsError ? error.cause : error) as NodeJS.ErrnoException;
    const status = statusOf(cause);
    const reason = status
      ? (PROBLEMS[status] ?? `status ${status}, ${cause.message}`)
      : cause.message || cause.code;
    throw new Error(`The bucket "${Bucket}" cannot be used: ${reason}`, { cause });
  }
}
