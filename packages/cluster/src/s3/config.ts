import { S3, type ServerSideEncryption } from '@aws-sdk/client-s3';
import { type Settings, StartupError } from '@vams/platform';
import { z } from 'zod';
import { STREAM_FROM_BYTES } from './upload.js';

export interface S3Config {
  client: S3;
  /** Signs URLs for the address that clients use, and sends nothing there. */
  publicClient: S3;
  bucket: string;
  region: string;
  encryption: { ServerSideEncryption?: ServerSideEncryption; SSEKMSKeyId?: string };
  createBucket: boolean;
  viaGateway: boolean;
}

const endpoint = z.url({ protocol: /^https?$/, error: 'expected an http:// or https:// URL' });

const SETTINGS = {
  VAMS_S3_BUCKET: z.string().regex(/^[\w.-]+$/, 'expected the bare name of a bucket'),
  VAMS_S3_REGION: z.string().default('us-east-1'),
  VAMS_S3_ENDPOINT: endpoint.optional(),
  VAMS_S3_PUBLIC_ENDPOINT: endpoint.optional(),
  VAMS_S3_PATH_STYLE: z.stringbool().default(false),
  VAMS_S3_ACCESS_KEY_ID: z.string().optional(),
  VAMS_S3_SECRET_ACCESS_KEY: z.string().optional(),
  VAMS_S3_ENCRYPTION: z.enum(['AES256', 'aws:kms']).optional(),
  VAMS_S3_KMS_KEY_ID: z.string().optional(),
  VAMS_S3_CREATE_BUCKET: z.stringbool().default(false),
  VAMS_S3_VIA_GATEWAY: z.stringbool().default(false),
};

/** A download holds its socket for as long as its reader takes, so any cap would starve others. */
const AGENT = { maxSockets: Infinity };

export function readS3Config(settings: Settings): S3Config {
  const values = settings.read(SETTINGS);
  const { VAMS_S3_ACCESS_KEY_ID: accessKeyId, VAMS_S3_SECRET_ACCESS_KEY: secretAccessKey } = values;
  if (!accessKeyId !== !secretAccessKey) {
    const message = 'VAMS_S3_ACCESS_KEY_ID and VAMS_S3_SECRET_ACCESS_KEY must be set together';
    throw new StartupError(message);
  }
  if (values.VAMS_S3_KMS_KEY_ID && values.VAMS_S3_ENCRYPTION !== 'aws:kms') {
    throw new StartupError('VAMS_S3_KMS_KEY_ID is set, so VAMS_S3_ENCRYPTION must be aws:kms');
  }
  const clientOf = (url: string | undefined): S3 =>
    new S3({
      endpoint: url,
      region: values.VAMS_S3_REGION,
      forcePathStyle: values.VAMS_S3_PATH_STYLE,
      credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey } : undefined,
      // The SDK would otherwise sign the checksum of an empty body into every part's URL.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      // A stream cannot be sent twice. This gives it a fresh socket, and any refusal beforehand.
      expectContinueHeader: STREAM_FROM_BYTES,
      requestHandler: { connectionTimeout: 5000, httpAgent: AGENT, httpsAgent: AGENT },
      // Without a logger, the SDK writes a line to the console for each stream that fails.
      logger: { debug() {}, info() {}, warn() {}, error() {} },
    });
  return {
    client: clientOf(values.VAMS_S3_ENDPOINT),
    publicClient: clientOf(values.VAMS_S3_PUBLIC_ENDPOINT ?? values.VAMS_S3_ENDPOINT),
    bucket: values.VAMS_S3_BUCKET,
    region: values.VAMS_S3_REGION,
    encryption: {
      ServerSideEncryption: values.VAMS_S3_ENCRYPTION,
      SSEKMSKeyId: values.VAMS_S3_KMS_KEY_ID,
    },
    createBucket: values.VAMS_S3_CREATE_BUCKET,
    viaGateway: values.VAMS_S3_VIA_GATEWAY,
  };
}
