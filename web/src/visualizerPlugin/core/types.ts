import type { ByteRange } from '@vams/sdk';

/** An entry of viewerConfig.json. docs/writing-a-viewer.md explains each field. */
export interface ViewerPluginConfig {
  id: string;
  name: string;
  description: string;
  componentPath: string;
  supportedExtensions: string[];
  supportsMultiFile: boolean;
  canFullscreen: boolean;
  priority: number;
  dependencies: string[];
  loadStrategy: 'lazy' | 'eager';
  category: '3d' | 'media' | 'document' | 'data' | 'preview';
  enabled: boolean;
  dependencyManager?: string;
  dependencyManagerClass?: string;
  dependencyManagerMethod?: string;
  dependencyCleanupMethod?: string;
  featuresEnabledRestriction?: string[];
  isPreviewViewer?: boolean;
  requiresPreprocessing?: boolean;
  customParameters?: Record<string, unknown>;
  /** By extension, a regular expression that the start of this viewer's kind of file matches. */
  contentPatterns?: Record<string, string>;
}

export interface ViewerFile {
  /** The path in the asset, such as `/parts/wheel.glb`. */
  key: string;
  versionId?: string;
  /** For bytes that are no file of an asset, such as a job's output. */
  url?: string;
}

export type ViewerMode = 'normal' | 'wide' | 'fullscreen';

export interface ReadOptions {
  signal?: AbortSignal;
  range?: ByteRange;
  onProgress?: (fraction?: number) => void;
}

/** The files on show and their siblings, each in the version that is being looked at. */
export interface FileSource {
  /** An address on our origin, for an element or a loader. It serves ranges. */
  url(path: string): string;
  /** The same, for what a preview job has derived. */
  auxiliaryUrl(path: string): string;
  /** Throws the server's own message. */
  read(path: string, options?: ReadOptions): Promise<Uint8Array<ArrayBuffer>>;
  size(path: string, signal?: AbortSignal): Promise<number>;
  /** The path of every file of the asset. Asked for once. */
  list(): Promise<string[]>;
  /** The path that a reference in the file `from` means, or nothing if the asset lacks it. */
  locate(from: string, reference: string): Promise<string | undefined>;
}

/** A viewer is mounted anew for other files, so only `viewerMode` changes while it lives. */
export interface ViewerPluginProps {
  assetId: string;
  databaseId: string;
  /** The file, or the first of several. */
  assetKey: string;
  /** Only if there are several. */
  multiFileKeys?: string[];
  versionId?: string;
  assetVersionId?: string;
  viewerMode: ViewerMode;
  onViewerModeChange: (mode: ViewerMode) => void;
  onDeletePreview?: () => void;
  isPreviewFile?: boolean;
  viewerConfig?: Record<string, unknown>;
  source: FileSource;
  /** From 0 to 1, if it is known, and what is being done. */
  onProgress: (fraction?: number, step?: string) => void;
  /** The content is on the screen. Until then the frame covers the viewer with its progress. */
  onReady: () => void;
  /** Replaces the viewer with the error's message. Throwing while rendering does the same. */
  onError: (error: unknown) => void;
}
