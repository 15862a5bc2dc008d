import type { Actor, AuditStream, Filter, Rule } from '@vams/contracts';
import { auditMessage, objectRefusal, VamsError } from '@vams/platform';
import type { Action, ObjectType } from '@vams/policy';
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
    this.#note(type, 'GET');
    return this.caller.policy.filter(type, 'GET');
  }

  /** The error for a refusal that does not come from a rule, which is thereby recorded. */
  refusal(resource: string, code: string, reason: string): VamsError {
    this.trail.add(objectRefusal(this.actor, resource, this.need?.action ?? 'GET', { reason }));
    return new VamsError('forbidden', code, reason);
  }

  audit(stream: AuditStream, details: Record<string, unknown>): void {
    this.trail.add(auditMessage({ stream, actor: this.actor, details }));
  }

  #note(type: ObjectType, action: Action): void {
    if (type === this.need?.objectType && action === this.need.action) this.#consulted = true;
  }

  #declared(): Need {
    if (!this.need) throw new Error('This route declares no action');
    return this.need;
  }
}
