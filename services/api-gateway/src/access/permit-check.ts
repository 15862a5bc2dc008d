import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Observable, tap } from 'rxjs';

/** Withholds the answer of a handler that forgot tier 2, so that its first test fails. */
@Injectable()
export class PermitCheck implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { permit, routeOptions } = context.switchToHttp().getRequest<FastifyRequest>();
    return next.handle().pipe(
      tap(() => {
        if (permit?.consulted === false) {
          throw new Error(`${routeOptions.url} did not check the right that it declares`);
        }
      }),
    );
  }
}
