import type { FileSource, ViewerFile, ViewerMode, ViewerPluginConfig } from '../core/types.ts';

export interface DynamicViewerProps {
  /** At least one. */
  files: ViewerFile[];
  assetId: string;
  databaseId: string;
  /** Shows the files and their siblings as they were in this version of the asset. */
  assetVersionId?: string;
  /** The viewer to use, if it takes the files. Without `onViewerChange`, only at first. */
  viewerId?: string;
  onViewerChange?: (viewerId: string) => void;
  /** The page makes room for `wide`. Without these two, only full screen is on offer. */
  viewerMode?: ViewerMode;
  onViewerModeChange?: (mode: ViewerMode) => void;
  /** The file is itself a preview image. */
  isPreviewFile?: boolean;
  onDeletePreview?: () => void;
}

export interface OpenFilesProps extends DynamicViewerProps {
  viewerMode: ViewerMode;
  onViewerModeChange: (mode: ViewerMode) => void;
  canWiden: boolean;
  onRetry: () => void;
}

export type ViewerStatus =
  | { state: 'loading'; fraction?: number; step?: string }
  | { state: 'ready' }
  | { state: 'error'; error: unknown };

/** What the frame knows of the files. The source and the viewer come a moment after it opens. */
export interface ChoiceProps extends OpenFilesProps {
  source?: FileSource;
  viewers: ViewerPluginConfig[];
  viewer?: ViewerPluginConfig;
  onChoose: (viewerId: string) => void;
}
