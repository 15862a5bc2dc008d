/** A folder of PLM XML files and the files that they refer to. */
export interface ExportSource {
  /** Every file, relative to the folder, with `/` between segments, in any order. */
  paths: Iterable<string>;
  /** Called only for `.xml` and `.plmxml` files, one at a time, and perhaps twice for one. */
  open(path: string): AsyncIterable<Uint8Array> | Promise<AsyncIterable<Uint8Array>>;
}

/** Whether an Occurrence's Transform places it in the product or in its parent. */
export type TransformReading = 'absolute' | 'relative';

export interface ReadOptions {
  /** Detected for each file unless given. */
  occurrenceTransforms?: TransformReading;
  /** Lets an Occurrence that overrides one instance path move that instance. Off by default. */
  applyOverrides?: boolean;
  /** For files that have no byte-order mark, and are not what they declare or else UTF-8. */
  encoding?: string;
  /** A top-level part whose tree would expand to more nodes is a `too-large` problem. */
  maxNodes?: number;
  signal?: AbortSignal;
  /** Called after each XML file. */
  onProgress?(done: number, total: number): void;
}

/** Plain data, in an order that depends on neither the XML's ids nor the order of `paths`. */
export interface PlmExport {
  /** The files that were read as PLM XML, in the order in which later ones replace earlier ones. */
  files: ExportFile[];
  /** Sorted by `assetName`. */
  parts: Part[];
  /** Sorted by parent, child and alias, which together are unique. They hold no cycle. */
  links: Link[];
  /** The parts that are no part's child. */
  topLevel: TopLevelPart[];
  /** Undefined where no Occurrence tree has transforms; `mixed` where files differ. */
  occurrenceTransforms: TransformReading | 'mixed' | undefined;
  /** Something in the export is missing from this model, or cannot be relied on. */
  problems: Finding[];
  warnings: Finding[];
}

export interface ExportFile {
  path: string;
  occurrenceTransforms?: TransformReading;
}

/** One revision of a part, or a variant of one whose uses have different children. */
export interface Part {
  /** Unique in the export, even ignoring letter case. Links and findings name parts by it. */
  assetName: string;
  /** `<productId>/<revision>`, or the name of a part that has no product ID. */
  itemRevision: string;
  description: string;
  /** No value is empty. */
  metadata: Record<string, string>;
  geometry?: Geometry;
  /** The XML files whose root this part is. */
  rootOf: string[];
  /** False where it may have children that `links` lacks: it is not expanded, or had a problem. */
  childrenKnown: boolean;
}

export interface Geometry {
  /** As the XML has it. */
  location: string;
  /** Of the export's `paths`: the file named, then others of its stem. Empty if it is missing. */
  files: string[];
}

export interface Link {
  parent: string;
  child: string;
  alias: string;
  /** Places the child in its parent: 16 numbers, column-major. Absent where the XML has none. */
  matrix?: number[];
  /** No value is empty, and no key is `Matrix`. */
  userData: Record<string, string>;
}

export interface TopLevelPart {
  assetName: string;
  /** The size of its expanded tree, itself included, up to `Number.MAX_SAFE_INTEGER`. */
  nodes: number;
}

export type FindingCode =
  | 'no-plmxml'
  | 'not-plmxml'
  | 'malformed'
  | 'encoding'
  | 'dangling-reference'
  | 'duplicate-id'
  | 'bad-transform'
  | 'transform-reading'
  | 'override'
  | 'placed-root'
  | 'cycle'
  | 'too-large'
  | 'missing-geometry'
  | 'ambiguous-geometry'
  | 'renamed'
  | 'replaced'
  | 'duplicate-sequence'
  | 'variant';

export interface Finding {
  code: FindingCode;
  /** Complete: it begins with the file and line, and names the part. */
  message: string;
  file?: string;
  line?: number;
  /** An `assetName`. */
  part?: string;
}
