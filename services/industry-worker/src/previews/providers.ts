import { AssetPreviews } from './asset-previews.js';
import { AutomaticPreviews } from './automatic-previews.js';
import { FilePreviews } from './file-previews.js';
import { PreviewCache } from './preview-cache.js';
import { PreviewJob } from './preview-job.js';
import { PreviewQueue } from './preview-queue.js';

export const PREVIEW_PROVIDERS = [
  AssetPreviews,
  AutomaticPreviews,
  FilePreviews,
  PreviewCache,
  PreviewJob,
  PreviewQueue,
];
