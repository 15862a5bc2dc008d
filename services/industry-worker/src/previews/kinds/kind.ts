import type { Bounds, Thumbnail } from '@vams/thumbnail';
import type { Remote } from '../../sandbox/task.js';
import type { PreviewHost, PreviewInput } from '../protocol.js';

export interface Subject extends PreviewInput {
  /** In lower case, with its dot. */
  extension: string;
  host: Remote<PreviewHost>;
}

/** Each becomes an attribute of the file, such as `vams_triangles`. */
export interface Facts {
  bounds?: Bounds;
  [name: string]: string | number | boolean | Bounds | undefined;
}

export interface Made {
  facts: Facts;
  thumbnail?: Thumbnail;
  /** Files of any size, written in the subject's folder. They are served below `<path>/preview/`. */
  auxiliary?: { name: string; localPath: string; contentType?: string }[];
  warnings?: string[];
}

/** A family of formats. It runs in the sandbox, and the message of what it throws is shown. */
export interface Kind {
  /** For an extension that several kinds share. */
  claims?(file: Subject): Promise<boolean>;
  preview(file: Subject): Promise<Made>;
}

/** A file that cannot be previewed, but of which something is known. */
export class PartlyRead extends Error {
  constructor(
    cause: Error,
    readonly facts: Facts,
  ) {
    super(cause.message, { cause });
  }
}
