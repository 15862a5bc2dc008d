/** A resolved tree: all that decides the bytes of a model, apart from those of its files. */
export interface Plan {
  /** That of the job. */
  databaseId: string;
  options: PlanOptions;
  /** A GLB to make, and the node that is its root. */
  outputs: { name: string; node: number }[];
  nodes: PlannedNode[];
  assets: PlannedAsset[];
}

export const METRES_PER_UNIT = { m: 1, cm: 0.01, mm: 0.001, in: 0.0254, ft: 0.3048 };

export interface PlanOptions {
  allowMissing: boolean;
  onlyPrimaryFiles: boolean;
  meshUnit: keyof typeof METRES_PER_UNIT;
  upAxis: 'y' | 'z';
}

/** A node of a BOM, or the root of a combined tree. The numbers are places in the plan's lists. */
export interface PlannedNode {
  name: string;
  /** Comes before the node. */
  parent?: number;
  /** Its models and linked children go below the node. */
  asset?: number;
  matrix?: number[];
  extras?: Record<string, unknown>;
}

export interface PlannedAsset {
  databaseId: string;
  assetId: string;
  name: string;
  /** The paths of the files to place. */
  models: string[];
  links: PlannedLink[];
}

export interface PlannedLink {
  child: number;
  alias?: string;
  matrix?: number[];
}

export interface RecordedFile {
  key: string;
  versionId: string;
  sha256: string;
}

export const RECORD_FORMAT = 'vams-build/1';
export const RECORD_NAME = 'vams-build.json';

/** A plan with what went in and what came out. The same build always gives the same record. */
export interface BuildRecord extends Plan {
  format: typeof RECORD_FORMAT;
  engineVersion: number;
  converterVersion: number;
  outputs: (Plan['outputs'][number] & { size: number; sha256: string })[];
  assets: (PlannedAsset & { files: RecordedFile[] })[];
}
