export type { Sink, Source } from './bytes.js';
export { type Batch, type Bounds, type Cloud, PointCloudError, type Units } from './cloud.js';
export { buildOctree, type Octree } from './octree/build.js';
export { openCloud } from './open.js';
export { holdsPlainPoints } from './ply/header.js';
export { spooled } from './spool.js';
export { type Survey, surveyCloud } from './survey.js';
