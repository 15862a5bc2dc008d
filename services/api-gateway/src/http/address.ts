import { Injectable } from '@nestjs/common';
import { Settings } from '@vams/platform';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';

const SETTINGS = {
  VAMS_HOST: z.string().default('127.0.0.1'),
  VAMS_PORT: z.coerce.number().int().min(1).max(65_535).default(8080),
  VAMS_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'it must start with http:// or https://' })
    .transform((url) => url.replace(/\/+$/, ''))
    .optional(),
};

export interface Address {
  host: string;
  port: number;
  publicUrl?: string;
}

export function readAddress(settings: Settings): Address {
  const { VAMS_HOST, VAMS_PORT, VAMS_PUBLIC_URL } = settings.read(SETTINGS);
  return { host: VAMS_HOST, port: VAMS_PORT, publicUrl: VAMS_PUBLIC_URL };
}

/** Addresses that lead back here: under VAMS_PUBLIC_URL, or else the way the request came. */
@Injectable()
export class PublicUrls {
  readonly #publicUrl: string | undefined;

  constructor(settings: Settings) {
    this.#publicUrl = readAddress(settings).publicUrl;
  }

  base(request: FastifyRequest): string {
    return this.#publicUrl ?? `${request.protocol}://${request.host}`;
  }

  absolute(url: string, request: FastifyRequest): string {
    return url.startsWith('/') ? this.base(request) + url : url;
  }
}
