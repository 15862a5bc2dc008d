/** Each pass of a frame draws the shapes that have its bit in their mask. */
export const DRAWN = 1;
export const SELECTED = 2;
/** Closed, so that a section through it has a face. */
export const SOLID = 4;
