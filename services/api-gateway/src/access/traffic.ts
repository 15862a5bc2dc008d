import { Injectable } from '@nestjs/common';
import { type Actor, AuditStream } from '@vams/contracts';
import { auditMessage, Cache, Settings, VamsError } from '@vams/platform';
import { z } from 'zod';
import { type AddressTest, hostOf, readNetwork } from '../http/network.js';
import { AuditTrail, UNKNOWN } from './audit-trail.js';
import { RateLimit } from './rate-limit.js';

const PerSecond = z.coerce.number().min(0);

const SETTINGS = {
  VAMS_RATE_LIMIT: PerSecond.default(10_000),
  VAMS_REFUSAL_RATE_LIMIT: PerSecond.default(100),
};

/** Decides where requests may come from, and how fast. */
@Injectable()
export class Traffic {
  readonly #isAllowed: AddressTest | undefined;
  readonly #requests: RateLimit;
  readonly #refusals: RateLimit;

  constructor(
    private readonly trail: AuditTrail,
    settings: Settings,
    cache: Cache,
  ) {
    const { VAMS_RATE_LIMIT, VAMS_REFUSAL_RATE_LIMIT } = settings.read(SETTINGS);
    this.#isAllowed = readNetwork(settings).isAllowed;
    this.#requests = new RateLimit(cache, VAMS_RATE_LIMIT, 'requests');
    this.#refusals = new RateLimit(cache, VAMS_REFUSAL_RATE_LIMIT, 'refused requests');
  }

  admitAddress(ip: string): void {
    this.#refusals.check(`address ${hostOf(ip)}`, (reason) => this.#report(UNKNOWN, reason, ip));
    if (this.#isAllowed?.(ip) ?? true) return;
    const entry = { granted: false, details: { reason: 'IP address not authorized', ip } };
    this.trail.add(auditMessage({ stream: AuditStream.AUTHENTICATION, actor: UNKNOWN, ...entry }));
    throw new VamsError('forbidden', 'ADDRESS_FORBIDDEN', `Requests from ${ip} are not allowed`);
  }

  admitUser(actor: Actor, ip: string): void {
    const who = `user ${actor.userId}`;
    this.#requests.check(who, (reason) => this.#report(actor, reason, ip));
    this.#requests.count(who);
  }

  /** Keeps a stranger from filling the audit log, or keeping the auth service busy. */
  noteRefusedStranger(ip: string): void {
    this.#refusals.count(`address ${hostOf(ip)}`);
  }

  #report(actor: Actor, error: string, ip: string): void {
    const details = { error, ip };
    this.trail.add(
      auditMessage({ stream: AuditStream.ERRORS, actor, type: 'rate_limited', details }),
    );
  }
}
