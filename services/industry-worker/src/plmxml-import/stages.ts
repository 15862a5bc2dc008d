/** The documented phases. The first has no batches. */
export const PHASES = [
  'Parsing the XML',
  'Creating assets',
  'Storing files, metadata and links',
  'Storing link metadata',
] as const;

/**
 * Each stage waits for the one before. Old links go before new ones come, since an export may have
 * turned a parent into the child.
 */
export const STAGES = { assets: 0, contents: 1, links: 2, linkMetadata: 3 } as const;

export const PHASE_OF_STAGE = [1, 2, 2, 3] as const;
