import type { Service } from '@vams/platform';

export type ProgramName = keyof typeof PROGRAMS;

export interface Program {
  /** Absent for the gateway. Loaded on demand, so that a process holds only its own service. */
  load?: () => Promise<Service>;
  /** The programs that it calls. */
  calls: string[];
  usesBlobs?: boolean;
  usesCache?: boolean;
  /** It consumes events, and so is not ready before it has reached Kafka. */
  consumes?: boolean;
}

/** The six programs of a cluster, each after those that it calls. */
export const PROGRAMS = {
  audit: {
    load: async () => (await import('@vams/audit')).audit,
    calls: [],
    usesBlobs: true,
    consumes: true,
  },
  auth: { load: async () => (await import('@vams/auth')).auth, calls: [], usesCache: true },
  files: { load: async () => (await import('@vams/files')).files, calls: [], usesBlobs: true },
  uploads: {
    load: async () => (await import('@vams/uploads')).uploads,
    calls: ['files'],
    usesBlobs: true,
    consumes: true,
  },
  'industry-worker': {
    load: async () => (await import('@vams/industry-worker')).industryWorker,
    calls: ['auth', 'files', 'uploads'],
    usesBlobs: true,
    consumes: true,
  },
  'api-gateway': {
    calls: ['audit', 'auth', 'files', 'uploads', 'industry-worker'],
    usesBlobs: true,
    usesCache: true,
  },
} satisfies Record<string, Program>;
