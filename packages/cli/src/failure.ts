import { VamsApiError, VamsConnectionError, VamsError } from '@vams/sdk';
import { CommanderError } from 'commander';

export const EXIT_CODES = {
  failed: 1,
  invalid: 2,
  unauthenticated: 3,
  forbidden: 4,
  notFound: 5,
  conflict: 6,
  unavailable: 7,
  jobFailed: 8,
  interrupted: 130,
} as const;

type Kind = keyof typeof EXIT_CODES;

/** Fields that go into the JSON of a failure. */
interface Details {
  /** One for each culprit. */
  problems?: string[];
  [field: string]: unknown;
}

export class CliError extends VamsError {
  override name = 'CliError';

  constructor(
    readonly kind: Kind,
    code: string,
    message: string,
    readonly details: Details = {},
  ) {
    super(code, message);
  }
}

export function usageError(message: string): CliError {
  return new CliError('invalid', 'USAGE', message);
}

export interface Failure {
  exitCode: number;
  json: { error: string; error_type: Kind; code: string } & Details;
}

export function describeFailure(error: unknown): Failure {
  const { kind, code, message, details } = toCliError(error);
  return {
    exitCode: EXIT_CODES[kind],
    json: { error: message, error_type: kind, code, ...details },
  };
}

/** The same failure, with more said about its consequences. */
export function amend(error: unknown, sentence: string, more: Details): CliError {
  const { kind, code, message, details } = toCliError(error);
  const joined = `${message}${/[.?]$/.test(message) ? '' : '.'} ${sentence}`;
  return new CliError(kind, code, joined, { ...details, ...more });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const KIND_BY_STATUS: Record<number, Kind> = {
  400: 'invalid',
  401: 'unauthenticated',
  403: 'forbidden',
  404: 'notFound',
  409: 'conflict',
  410: 'notFound',
  413: 'invalid',
  429: 'unavailable',
  502: 'unavailable',
  503: 'unavailable',
  504: 'unavailable',
};

function toCliError(error: unknown): CliError {
  if (error instanceof CliError) return error;
  if (error instanceof CommanderError) {
    if (error.code === 'commander.help') return usageError('Name one of the commands');
    return usageError(error.message.replace(/^error: /, '').replaceAll('\n', ' '));
  }
  if (error instanceof VamsApiError) {
    const { status, code, message } = error;
    return new CliError(KIND_BY_STATUS[status] ?? 'failed', code, message, { http_status: status });
  }
  if (error instanceof VamsConnectionError) {
    return new CliError('unavailable', error.code, error.message);
  }
  if (error instanceof VamsError) {
    const kind = error.code === 'INVALID_ARGUMENT' ? 'invalid' : 'failed';
    return new CliError(kind, error.code, error.message);
  }
  return new CliError('failed', 'FAILED', messageOf(error));
}
