import { readFileSync } from 'node:fs';
import { ChannelCredentials, ServerCredentials } from '@grpc/grpc-js';
import { type Settings, StartupError } from '@vams/platform';
import { z } from 'zod';

/** Above the largest BOM. */
export const MAX_MESSAGE_BYTES = 96 * 1024 ** 2;

const SETTINGS = {
  VAMS_HOST: z.string().default('127.0.0.1'),
  VAMS_GRPC_PORT: z.coerce.number().int().min(1).max(65_535).default(50_051),
  // Completing an upload takes up to 25 s by design.
  VAMS_GRPC_DEADLINE_SECONDS: z.coerce.number().positive().default(40),
  VAMS_GRPC_TLS_CA_FILE: z.string().optional(),
  VAMS_GRPC_TLS_CERT_FILE: z.string().optional(),
  VAMS_GRPC_TLS_KEY_FILE: z.string().optional(),
};

export interface GrpcConfig {
  listenAddress: string;
  deadlineMs: number;
  serverCredentials: ServerCredentials;
  channelCredentials: ChannelCredentials;
}

export function readGrpcConfig(settings: Settings): GrpcConfig {
  const values = settings.read(SETTINGS);
  const host = values.VAMS_HOST.includes(':') ? `[${values.VAMS_HOST}]` : values.VAMS_HOST;
  const files = [
    values.VAMS_GRPC_TLS_CA_FILE,
    values.VAMS_GRPC_TLS_CERT_FILE,
    values.VAMS_GRPC_TLS_KEY_FILE,
  ];
  return {
    listenAddress: `${host}:${values.VAMS_GRPC_PORT}`,
    deadlineMs: values.VAMS_GRPC_DEADLINE_SECONDS * 1000,
    ...credentials(files.filter((file) => file !== undefined)),
  };
}

function credentials(
  files: string[],
): Pick<GrpcConfig, 'serverCredentials' | 'channelCredentials'> {
  if (files.length === 0) {
    return {
      serverCredentials: ServerCredentials.createInsecure(),
      channelCredentials: ChannelCredentials.createInsecure(),
    };
  }
  const [ca, cert, key] = files.map(readPem);
  if (!ca || !cert || !key) {
    throw new StartupError('Mutual TLS needs all of VAMS_GRPC_TLS_{CA,CERT,KEY}_FILE');
  }
  return {
    serverCredentials: ServerCredentials.createSsl(
      ca,
      [{ cert_chain: cert, private_key: key }],
      true,
    ),
    channelCredentials: ChannelCredentials.createSsl(ca, key, cert),
  };
}

function readPem(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    const message = `A file for gRPC's TLS cannot be read: ${(cause as Error).message}`;
    throw new StartupError(message, { cause });
  }
}

export function addressVariable(program: string): string {
  return `VAMS_${program.toUpperCase().replaceAll('-', '_')}_ADDRESS`;
}
