import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { ErrorBody, MetadataList, MetadataOutcome } from '@vams/api';
import { VamsError } from '@vams/platform';
import type { FastifyReply } from 'fastify';
import { type Observable, tap } from 'rxjs';

/**
 * AWS's client takes any 2xx for success. So a write with failed items is answered, and audited, as
 * any other refusal, with the fields of its outcome added.
 */
@Injectable()
export class FailedItemsRefusal implements NestInterceptor {
  intercept(
    context: ExecutionContext,
    next: CallHandler<MetadataList | MetadataOutcome>,
  ): Observable<unknown> {
    return next.handle().pipe(
      tap((answer) => {
        if (!('success' in answer) || answer.success) return;
        context
          .switchToHttp()
          .getResponse<FastifyReply>()
          .type('application/json; charset=utf-8')
          .serializer((error: ErrorBody) => JSON.stringify({ ...answer, ...error }));
        throw new VamsError('invalid', 'INVALID_METADATA', answer.message);
      }),
    );
  }
}
