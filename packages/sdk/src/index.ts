export type * from '@vams/api';
export { VamsClient } from './client.js';
export { VamsApiError, VamsConnectionError, VamsError } from './errors.js';
export { type ClientOptions, normalizeUrl } from './http.js';
export type { ByteRange } from './range.js';
export type { JobRequest } from './resources/jobs.js';
export type { UploadFile, UploadSource } from './upload/plan.js';
export type { UploadedBatch, UploadOptions, UploadProgress } from './upload/upload-files.js';
export { SDK_VERSION } from './version.js';
