import type { MatrixLayout } from '@vams/bom';
import type { Plan } from '../building/plan.js';
import type { BuildHost, BuildInput, Built, Findings } from '../building/protocol.js';

/** What passes between the worker and the sandboxed task, beyond that of any build. */

export interface BomOrder extends Pick<Plan, 'databaseId' | 'options'> {
  bom: Uint8Array;
  encoding?: string;
  matrixLayout?: MatrixLayout;
}

export type BomInput = BomOrder & Pick<BuildInput, 'folder' | 'converterVersion'>;

export interface Sources extends Findings, Pick<Plan, 'assets'> {
  /** Which of the assets each source is, if it was found. */
  places: Map<string, number>;
}

export interface BomHost extends BuildHost {
  findSources(names: string[]): Promise<Sources>;
}

export interface BomBuilt extends Built {
  matrixLayout: MatrixLayout;
  nodeCount: number;
  sourceCount: number;
  roots: { nodeId: string; source: string }[];
}
