import type { Actor, AuditStream, Filter, Rule } from '@vams/contracts';
import { auditMessage, objectRefusal, VamsError } from '@vams/platform';
import { type Action, administers, type Attributes, type ObjectType } from '@vams/policy';
import type { AuditTrail } from './audit-trail.js';
import type { KnownCaller } from './callers.js';
import type { Need } from './declarations.js';
import type { Protected } from './objects.js';

/** A caller who has passed tier 1, and the means to decide tier 2 for the route's objects. */
export class Permit {
  readonly actor: Actor;
  readonly rules: Rule[];
  #consulted: boolean;

  constructor(
    private readonly caller: KnownCaller,
    private readonly need: Need | undefined,
    private readonly trail: AuditTrail,
  ) {
    this.actor = caller.actor;
    this.rules = caller.rules;
    this.#consulted = need === undefined || need.objectType === 'api';
  }

  /** Whether the type and action that the route declared have been checked. */
  get consulted(): boolean {
    return this.#consulted;
  }

  /** Decided by the caller's rules, not by the names of their roles. */
  get isAdministrator(): boolean {
    return administers({ ...this.caller, userId: this.actor.userId });
  }

  /** Only asks: nothing is refused or recorded. */
  allows({ type, attributes }: Protected, action: Action): boolean {
    return this.caller.policy.decide(type, action, attributes).allowed;
  }

  /** Likewise, of an object whose other fields are not known. */
  mightAllow({ objectType, action }: Need, known: Attributes): boolean {
    return this.caller.policy.mightAllow(objectType, action, known);
  }

  /** Refuses the request unless the action, by default the route's, is allowed on the object. */
  require(object: Protected, action: Action = this.#declared().action): void {
    this.#note(object.type, action);
    const decision = this.caller.policy.decide(object.type, action, object.attributes);
    if (decision.allowed) return;
    this.trail.add(objectRefusal(this.actor, `${object.type}:${object.id}`, action, decision));
    const message = `${this.actor.userId} lacks the right ${action} on ${object.type} ${object.id}`;
    throw new VamsError('forbidden', 'OBJECT_FORBIDDEN', message);
  }

  /** The objects that the caller may read, for a service to apply in SQL. */
  readable(type: ObjectType): Filter {
    return this.filter(type, 'GET');
  }

  filter(type: ObjectType, action: Action): Filter {
    this.#note(type, action);
    return this.caller.policy.filter(type, action);
  }

  /** The error for a refusal that does not come from a rule, which is thereby recorded. */
  refusal(resource: string, code: string, reason: string): VamsError {
    this.trail.add(objectRefusal(this.actor, resource, this.need?.action ?? 'GET', { reason }));
    return new VamsError('forbidden', code, reason);
  }

  audit(stream: AuditStream, details: Record<string, unknown>, type?: string): void {
    this.trail.add(auditMessage({ stream, actor: this.actor, type, details }));
  }

  #note(type: ObjectType, action: Action): void {
    if (type === this.need?.objectType && action === this.need.action) this.#consulted = true;
  }

  #declared(): Need {
    if (!this.need) throw new Error('This route declares no action');
    return this.need;
  }
}
