export type MatrixLayout = 'column-major' | 'row-major';

export interface BomNode {
  id: string;
  source: string;
  /** Places the node in its parent. Affine and column-major, whatever the file's layout. */
  matrix?: number[];
  bomdata?: unknown;
  /** In file order. The tree may be as deep as it has nodes, so walk it without recursion. */
  children: BomNode[];
}

export interface Bom {
  /** In file order. Each is an assembly of its own. */
  roots: BomNode[];
  /** The sources stored in VAMS that some node uses, in the order of `sources`. */
  storedSources: string[];
  nodeCount: number;
  /** Distinct sources, used or not. */
  sourceCount: number;
  /** How the file's matrices were read. */
  matrixLayout: MatrixLayout;
  warnings: string[];
}
