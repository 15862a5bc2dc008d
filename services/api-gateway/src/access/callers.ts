import { createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import { type Access, AccessService, AuditStream, type Identity } from '@vams/contracts';
import { auditMessage, Calling, VamsError } from '@vams/platform';
import { Policy } from '@vams/policy';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { AuditTrail, UNKNOWN } from './audit-trail.js';

/** Counted from when the question was asked, so a revocation takes under a second everywhere. */
const TRUST_MS = 900;

export interface KnownCaller extends Access {
  policy: Policy;
  identity: Identity;
}

declare module 'fastify' {
  interface FastifyRequest {
    identity?: Identity;
  }
}

/** Injects who the caller is, and how they proved it. */
export const CallerIdentity = createParamDecorator(
  (_data: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<FastifyRequest>().identity,
);

export function kindOfCredential({
  apiKeyId,
  sessionId,
}: Identity): 'apiKey' | 'session' | 'idToken' {
  if (apiKeyId) return 'apiKey';
  return sessionId ? 'session' : 'idToken';
}

/** Turns a request's credential into a caller and their policy. */
@Injectable()
export class Callers {
  readonly #recent = new LRUCache<string, Promise<KnownCaller | undefined>>({
    max: 10_000,
    ttl: TRUST_MS,
  });

  constructor(
    @Calling(AccessService) private readonly auth: AccessService,
    private readonly trail: AuditTrail,
  ) {}

  async authenticate(request: FastifyRequest): Promise<KnownCaller> {
    const { headers, ip } = request;
    const credential = /^(?:Bearer +)?(?!Bearer$)([!-~]+)$/i.exec(headers.authorization ?? '')?.[1];
    if (credential === undefined) {
      this.#recordRefusal(ip, 'Token missing or invalid format');
      const message =
        'Send an access token or an API key in the header "Authorization: Bearer <it>"';
      throw new VamsError('unauthenticated', 'CREDENTIAL_MISSING', message);
    }
    let answer = this.#recent.get(credential);
    if (!answer) this.#recent.set(credential, (answer = this.#ask(credential, ip)));
    const caller = await answer;
    request.identity = caller?.identity;
    if (caller) return caller;
    this.#recordRefusal(ip, 'Token verification failed');
    const message = 'The token or API key is unknown, revoked or expired';
    throw new VamsError('unauthenticated', 'CREDENTIAL_INVALID', message);
  }

  /** Makes a change of rights take effect at once on this replica. */
  forget(): void {
    this.#recent.clear();
  }

  async #ask(credential: string, ip: string): Promise<KnownCaller | undefined> {
    const { access, ...kind } = await this.auth.authenticate({ credential });
    if (!access) return undefined;
    const identity = { actor: access.actor, ...kind };
    const details = { method: kindOfCredential(identity), ip, ...kind };
    const entry = { actor: access.actor, granted: true, details };
    this.trail.add(auditMessage({ stream: AuditStream.AUTHENTICATION, ...entry }));
    return { ...access, identity, policy: await Policy.of(access.rules) };
  }

  #recordRefusal(ip: string, reason: string): void {
    const entry = { actor: UNKNOWN, granted: false, details: { reason, ip } };
    this.trail.add(auditMessage({ stream: AuditStream.AUTHENTICATION, ...entry }));
  }
}
