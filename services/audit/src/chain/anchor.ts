import { text } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import type { Checkpoint } from '@vams/audit-chain';
import { BlobStore, hasCode } from '@vams/platform';
import { z } from 'zod';

const KEY = 'audit/anchor';

const Checkpoints = z.array(
  z.object({
    stream: z.string(),
    sequence: z.int().min(0),
    hash: z.string(),
    timestamp: z.iso.datetime(),
    expiry: z.boolean(),
    signature: z.string(),
  }),
);

/** The latest checkpoint of each stream, kept where one who can change the database cannot reach. */
@Injectable()
export class Anchor {
  constructor(private readonly blobs: BlobStore) {}

  /** Empty if there is none, or none that can be understood. */
  async read(): Promise<Map<string, Checkpoint>> {
    try {
      const checkpoints = Checkpoints.parse(JSON.parse(await text(await this.blobs.read(KEY))));
      return new Map(checkpoints.map((checkpoint) => [checkpoint.stream, checkpoint]));
    } catch (error) {
      const damaged = error instanceof SyntaxError || error instanceof z.ZodError;
      if (damaged || hasCode(error, 'BLOB_NOT_FOUND')) return new Map();
      throw error;
    }
  }

  async write(checkpoints: Checkpoint[]): Promise<void> {
    const json = Buffer.from(JSON.stringify(checkpoints));
    await this.blobs.put(KEY, { bytes: ReadableStream.from([json]), size: json.length });
  }
}
