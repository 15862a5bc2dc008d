import { Injectable } from '@nestjs/common';
import { AuditStream } from '@vams/contracts';
import { auditMessage, VamsError } from '@vams/platform';
import type { Action } from '@vams/policy';
import type { FastifyRequest } from 'fastify';
import { AuditTrail } from './audit-trail.js';
import { Callers, type KnownCaller } from './callers.js';
import { Permit } from './permit.js';
import { routePath } from './route-path.js';
import { adoptStreamCookie } from './stream-cookie.js';
import { Traffic } from './traffic.js';

/** Load balancers and the kubelet ask from addresses of their own. */
const PROBES = new Set(['/healthz', '/readyz']);

/** Authenticates a request and decides tier 1. Tier 2 is left to the permit that it hands on. */
@Injectable()
export class Gatekeeper {
  constructor(
    private readonly callers: Callers,
    private readonly traffic: Traffic,
    private readonly trail: AuditTrail,
  ) {}

  async admit(request: FastifyRequest): Promise<void> {
    const { access, url } = request.routeOptions.config;
    if (!PROBES.has(url)) this.traffic.admitAddress(request.ip);
    if (request.is404 || access === 'public') return;
    adoptStreamCookie(request);
    const caller = await this.callers.authenticate(request);
    this.traffic.admitUser(caller.actor, request.ip);
    const need = access === 'signed-in' ? undefined : access;
    if (need) this.#requireRoute(caller, request);
    request.permit = new Permit(caller, need, this.trail);
  }

  #requireRoute({ actor, policy }: KnownCaller, request: FastifyRequest): void {
    const path = routePath(request);
    const action = (request.method === 'HEAD' ? 'GET' : request.method) as Action;
    const { allowed, constraintId } = policy.decide('api', action, { route__path: path });
    const reason = allowed ? undefined : 'insufficient permissions';
    const details = {
      tier: 1,
      resource: `api:${path}`,
      action,
      reason,
      constraintId,
      ip: request.ip,
    };
    this.trail.add(
      auditMessage({ stream: AuditStream.AUTHORIZATION, actor, granted: allowed, details }),
    );
    if (!allowed) {
      const message = `${actor.userId} may not call ${action} ${path}`;
      throw new VamsError('forbidden', 'ROUTE_FORBIDDEN', message);
    }
  }
}
