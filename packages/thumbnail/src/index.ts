export { shrinkImage } from './image.js';
export { drawPoints, type Points } from './points.js';
export { drawScene } from './render/draw.js';
export { measureScene } from './render/measure.js';
export type { Bounds, Geometry, Material, Placement, Scene } from './scene.js';
export { THUMBNAIL_SIZE, type Thumbnail, ThumbnailError } from './thumbnail.js';
