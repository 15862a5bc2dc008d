import type { JobSpec } from '@vams/contracts';
import { VamsError } from '@vams/platform';

/** As the REST API spells it. */
export function jobType(spec: JobSpec): string {
  if (spec.bomAssembly) return 'bom-assembly';
  if (spec.glbCombine) return 'glb-combine';
  if (spec.rebuild) return 'rebuild';
  if (spec.plmxmlImport) return 'plmxml-import';
  if (spec.preview) return 'preview';
  throw new VamsError('invalid', 'UNKNOWN_JOB_TYPE', 'The workers do not know this job type');
}
