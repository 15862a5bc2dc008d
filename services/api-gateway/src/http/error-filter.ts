import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { ErrorBody } from '@vams/api';
import { AuditStream } from '@vams/contracts';
import {
  auditMessage,
  ERROR_STATUS,
  InjectLogger,
  type Logger,
  toVamsError,
  VamsError,
} from '@vams/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { AuditTrail, UNKNOWN } from '../access/audit-trail.js';
import { routePath } from '../access/route-path.js';
import { Traffic } from '../access/traffic.js';

/** Answers every failure as `{message, code}`, and puts it in the audit log. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly trail: AuditTrail,
    private readonly traffic: Traffic,
    @InjectLogger() private readonly logger: Logger,
  ) {}

  catch(thrown: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const error = fromFramework(thrown, request) ?? toVamsError(thrown);
    const { kind, code, message } = error;
    const status = ERROR_STATUS[kind];
    const where = { method: request.method, path: routePath(request) };
    const clientLeft = request.raw.socket.destroyed;
    if (status >= 500 && error !== thrown && !clientLeft) {
      this.logger.error({ err: thrown, ...where }, 'A request failed');
    }
    // Refusals of access have streams of their own, and a stranger's mistakes are not worth a row.
    if (request.permit ? kind !== 'forbidden' : kind === 'internal' && !clientLeft) {
      this.trail.add(
        auditMessage({
          stream: AuditStream.ERRORS,
          actor: request.permit?.actor ?? UNKNOWN,
          type: status < 500 ? 'validation_error' : 'handler_exception',
          details: { error: message, code, status, ...where },
        }),
      );
    }
    if (isStrangersRefusal(error, request)) this.traffic.noteRefusedStranger(request.ip);
    if (kind === 'unauthenticated') reply.header('www-authenticate', 'Bearer');
    if (error.retryAfterSeconds) reply.header('retry-after', error.retryAfterSeconds);
    // A POST may have taken effect before the outage, so it is not invited to come again.
    if (kind === 'unavailable' && request.method !== 'POST') reply.header('retry-after', '1');
    // A client that is still sending would see a closed connection instead of our answer.
    reply.removeHeader('connection');
    request.raw.resume();
    void reply.code(status).send({ message, code } satisfies ErrorBody);
  }
}

function isStrangersRefusal({ kind, code }: VamsError, { permit }: FastifyRequest): boolean {
  return (
    !permit && (kind === 'unauthenticated' || (kind === 'forbidden' && code !== 'ROUTE_FORBIDDEN'))
  );
}

function fromFramework(thrown: unknown, request: FastifyRequest): VamsError | undefined {
  if (request.is404) {
    const route = `${request.method} ${request.originalUrl.split('?')[0]}`;
    return new VamsError('notFound', 'ROUTE_NOT_FOUND', `There is no route ${route}`);
  }
  const status =
    thrown instanceof HttpException
      ? thrown.getStatus()
      : (thrown as { statusCode?: number } | undefined)?.statusCode;
  if (status === undefined || status >= 500) return undefined;
  return new VamsError('invalid', 'INVALID_REQUEST', (thrown as Error).message);
}
