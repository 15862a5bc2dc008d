import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import type { z } from 'zod';

export const ANSWER = Symbol('answer');

export interface Answer {
  summary: string;
  status: number;
  body?: z.ZodType | 'bytes' | 'lines';
  /** It may instead answer 202, with the same body. */
  alsoAccepted?: boolean;
}

/** Says what a route does and how it answers, for the OpenAPI document. */
export function Answers(
  summary: string,
  body?: z.ZodType,
  { status = 200, alsoAccepted = false } = {},
): MethodDecorator {
  return applyDecorators(
    HttpCode(status),
    SetMetadata(ANSWER, { summary, status, body, alsoAccepted }),
  );
}

export function AnswersBytes(summary: string): MethodDecorator {
  return SetMetadata(ANSWER, { summary, status: 200, body: 'bytes' } satisfies Answer);
}

/** The answer is NDJSON. */
export function AnswersLines(summary: string): MethodDecorator {
  return SetMetadata(ANSWER, { summary, status: 200, body: 'lines' } satisfies Answer);
}
