import type { ServiceDefinition } from './api.js';

const PROGRAM_OF_PACKAGE = {
  audit: 'audit',
  auth: 'auth',
  files: 'files',
  jobs: 'industry-worker',
  uploads: 'uploads',
} as const;

export type ServingProgram = (typeof PROGRAM_OF_PACKAGE)[keyof typeof PROGRAM_OF_PACKAGE];

/** The program that answers a service's calls follows from its package, as in `vams.jobs.v1`. */
export function programOf({ fullName }: ServiceDefinition): ServingProgram {
  return PROGRAM_OF_PACKAGE[fullName.split('.')[1] as keyof typeof PROGRAM_OF_PACKAGE];
}
