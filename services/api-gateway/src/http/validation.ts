import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import { VamsError } from '@vams/platform';
import { z } from 'zod';

const MAX_PROBLEMS = 10;
const MAX_QUOTED = 80;
/** Fields whose values must reach neither the answer nor the audit log. */
const SECRET = /password|secret|totp|verifier|nonce|(?<!starting)token|^code$|^apiKey$/i;
const UNITS: Record<string, string> = { string: ' characters', array: ' entries' };

type Issue = z.core.$ZodIssue;

/** Parses each parameter that has a schema. A refusal names the fields and quotes their values. */
@Injectable()
export class Validation implements PipeTransform {
  transform(value: unknown, { schema, type }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    const parsed = schema.safeParse(value ?? {}, { reportInput: true, error: inPlainWords });
    if (parsed.success) return parsed.data;
    const problems = parsed.error.issues.flatMap((issue) => describe(issue, type));
    throw new VamsError('invalid', 'INVALID_REQUEST', problems.slice(0, MAX_PROBLEMS).join('; '));
  }
}

/** For the commonest faults; zod's own words serve for the rest. */
function inPlainWords(issue: z.core.$ZodRawIssue): string | undefined {
  const unit = UNITS[String(issue.origin)] ?? '';
  const verb = unit ? 'have' : 'be';
  if (issue.code === 'too_small' && unit && issue.minimum === 1) return 'must not be empty';
  if (issue.code === 'too_small') return `must ${verb} at least ${issue.minimum}${unit}`;
  if (issue.code === 'too_big') return `must ${verb} at most ${issue.maximum}${unit}`;
  if (issue.code === 'invalid_type') return `must be of type ${issue.expected}`;
  if (issue.code === 'invalid_value') return `must be ${issue.values.map(String).join(' or ')}`;
  return undefined;
}

function describe(issue: Issue, whole: string): string[] {
  // Where a body has two forms, each forbids the field that marks the other.
  if (issue.code === 'invalid_union' && issue.path.length === 0) {
    const meant = issue.errors.find((form) => !form.some(isForbiddenField));
    if (meant) return meant.flatMap((inner) => describe(inner, whole));
  }
  const field = z.core.toDotPath(issue.path) || `The ${whole}`;
  if (issue.code === 'invalid_type' && issue.input === undefined) return [`${field} is required`];
  const text = JSON.stringify(issue.input) ?? '';
  // A body that is one bare value may be a secret that was sent in the wrong form.
  const secret = issue.path.length === 0 || issue.path.some((key) => SECRET.test(String(key)));
  const quotable = !secret && typeof issue.input !== 'object' && text !== 'null';
  const value = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  return [`${field}${quotable ? ` (${value})` : ''}: ${issue.message}`];
}

function isForbiddenField(issue: Issue): boolean {
  return issue.code === 'invalid_type' && issue.expected === 'never';
}
