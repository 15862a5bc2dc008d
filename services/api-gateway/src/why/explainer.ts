import type { AccessAnswer, AccessCheck, AccessQuestion } from '@vams/api';
import { type AccessService, AuditStream, type ConstraintService } from '@vams/contracts';
import { hasCode } from '@vams/platform';
import { type Decision, Policy } from '@vams/policy';
import type { Permit } from '../access/permit.js';
import type { Demand, DemandFinder } from './demands.js';
import { reasonFor } from './reason.js';

/** Says why a user may or may not do a thing, from the same rules and engine as a real request. */
export class Explainer {
  constructor(
    private readonly access: AccessService,
    private readonly constraints: ConstraintService,
    private readonly finder: DemandFinder,
  ) {}

  async answer(asker: Permit, question: AccessQuestion): Promise<AccessAnswer> {
    const { userId, mfa } = question;
    const { demands, unchecked } = await this.finder.find(question);
    const { roles, decisions, disabled } = await this.#decide(userId, mfa, demands);
    const withMfa = await this.#decide(userId, true, demands);
    const ignoredRoles = withMfa.roles.filter((role) => !roles.includes(role));

    const checks = await Promise.all(
      demands.map((demand, index) => this.#toCheck(asker, demand, decisions[index]!)),
    );
    const deciding = checks.find(({ allowed }) => !allowed) ?? checks.at(-1);
    const facts = {
      allowed: allAllowed(decisions),
      tier: deciding?.tier,
      constraintId: deciding?.constraintId,
      constraintName: deciding?.constraintName,
      checks,
      unchecked,
      disabled,
      roles,
      ignoredRoles,
      allowedWithMfa: ignoredRoles.length > 0 ? allAllowed(withMfa.decisions) : undefined,
    };
    asker.audit(AuditStream.AUTH_OTHER, { question, allowed: facts.allowed }, 'access_explained');
    return { reason: reasonFor(userId, facts, deciding), ...facts };
  }

  async #decide(
    userId: string,
    mfa: boolean,
    demands: Demand[],
  ): Promise<{ roles: string[]; decisions: Decision[]; disabled?: boolean }> {
    const { access, disabled } = await this.access.getAccess({ userId, mfa });
    const policy = await Policy.of(access.rules);
    const decisions = demands.map((each) =>
      policy.decide(each.objectType, each.action, each.attributes),
    );
    return { roles: access.actor.roles, decisions, disabled };
  }

  async #toCheck(asker: Permit, demand: Demand, decision: Decision): Promise<AccessCheck> {
    const { objectType, action, attributes, found } = demand;
    const hidden = found && !asker.allows(found, 'GET');
    return {
      tier: objectType === 'api' || objectType === 'web' ? 1 : 2,
      objectType,
      action,
      attributes: hidden ? undefined : (attributes as AccessCheck['attributes']),
      ...decision,
      constraintName: await this.#nameOf(decision),
    };
  }

  /** The rules that everybody has, as on their own jobs, come from no constraint. */
  async #nameOf({ constraintId: id }: Decision): Promise<string | undefined> {
    if (id === undefined) return undefined;
    try {
      return (await this.constraints.getConstraint({ id })).stored.constraint.name;
    } catch (error) {
      if (hasCode(error, 'CONSTRAINT_NOT_FOUND')) return undefined;
      throw error;
    }
  }
}

function allAllowed(decisions: Decision[]): boolean {
  return decisions.every(({ allowed }) => allowed);
}
