import { newEnforcer, newModelFromString, type Enforcer } from 'casbin';
import { compileCondition, conditionHolds, type CompiledCondition } from './condition.js';
import {
  ACTIONS,
  isObjectType,
  OBJECT_FIELDS,
  type Action,
  type Attributes,
  type Filter,
  type ObjectType,
  type Rule,
} from './vocabulary.js';

/** A policy line holds only a rule's index and effect, so no value ever becomes policy text. */
const MODEL = `
[request_definition]
r = rules, object

[policy_definition]
p = rule, eft

[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))

[matchers]
m = ruleMatches(p.rule, r.rules, r.object)
`;

export interface Decision {
  allowed: boolean;
  /** The deny that refused, or an allow that granted. Absent when no rule matched. */
  constraintId?: string;
}

interface CompiledRule extends Rule {
  /** Undefined when the condition cannot be evaluated. */
  compiled: CompiledCondition | undefined;
}

/** The rules for one action on one object type. Casbin visits every line, so it gets no others. */
interface Scope {
  rules: CompiledRule[];
  enforcer: Enforcer;
}

/**
 * What one caller may do. A rule that cannot be evaluated fails closed: such an allow matches
 * nothing, and such a deny everything.
 */
export class Policy {
  private constructor(private readonly scopes: ReadonlyMap<string, Scope>) {}

  static async of(rules: readonly Rule[]): Promise<Policy> {
    const grouped = Map.groupBy(rules.flatMap(compileRule), (rule) =>
      scopeKey(rule.objectType, rule.action),
    );
    const scopes = new Map<string, Scope>();
    for (const [key, group] of grouped) {
      const ordered = group.toSorted((a, b) => Number(a.deny) - Number(b.deny));
      scopes.set(key, { rules: ordered, enforcer: await enforcerFor(ordered) });
    }
    return new Policy(scopes);
  }

  decide(objectType: ObjectType, action: Action, object: Attributes): Decision {
    const scope = this.scopes.get(scopeKey(objectType, action));
    if (!scope) return { allowed: false };
    const [allowed, [index]] = scope.enforcer.enforceExSync(scope.rules, object);
    const rule = scope.rules[Number(index)];
    return rule ? { allowed, constraintId: rule.constraintId } : { allowed };
  }

  /**
   * For an object of which only some fields are known, such as one yet to be made: false only if no
   * value of the others would get it allowed. It tells what to offer, and never what to permit.
   */
  mightAllow(objectType: ObjectType, action: Action, known: Attributes): boolean {
    const rules = this.scopes.get(scopeKey(objectType, action))?.rules ?? [];
    const matching = rules.filter(({ compiled, deny }) =>
      compiled ? conditionHolds(compiled, known, { absent: !deny }) : deny,
    );
    return matching.length > 0 && !matching.some(({ deny }) => deny);
  }

  /** The same decision for every object at once, as plain data for `filterToSql`. */
  filter(objectType: ObjectType, action: Action): Filter {
    const filter: Filter = { allow: [], deny: [] };
    for (const rule of this.scopes.get(scopeKey(objectType, action))?.rules ?? []) {
      if (rule.compiled) filter[effectOf(rule)].push(rule.condition);
      else if (rule.deny) return { allow: [], deny: [] };
    }
    return filter;
  }
}

function compileRule(rule: Rule): CompiledRule[] {
  if (!isObjectType(rule.objectType)) return [];
  const compiled = compileCondition(rule.condition, OBJECT_FIELDS[rule.objectType]);
  if (ACTIONS.some((action) => action === rule.action)) return [{ ...rule, compiled }];
  // A deny of an unknown action may have meant any of them.
  return rule.deny ? ACTIONS.map((action) => ({ ...rule, action, compiled })) : [];
}

const enforcers = new Map<string, Promise<Enforcer>>();

/**
 * With allows first, the lines depend only on how many rules there are of each effect. So callers
 * share enforcers, which are slow to make.
 */
function enforcerFor(rules: CompiledRule[]): Promise<Enforcer> {
  const key = `${rules.length} ${rules.findIndex(({ deny }) => deny)}`;
  if (!enforcers.has(key)) enforcers.set(key, makeEnforcer(rules.map(effectOf)));
  return enforcers.get(key)!;
}

async function makeEnforcer(effects: string[]): Promise<Enforcer> {
  const model = newModelFromString(MODEL);
  const lines = effects.map((effect, index) => [String(index), effect]);
  model.addPolicies('p', 'p', lines);
  const enforcer = await newEnforcer(model);
  await enforcer.addFunction('ruleMatches', ruleMatches);
  return enforcer;
}

function ruleMatches(index: string, rules: CompiledRule[], object: Attributes): boolean {
  const { compiled, deny } = rules[Number(index)]!;
  return compiled ? conditionHolds(compiled, object) : deny;
}

function effectOf(rule: Rule): 'allow' | 'deny' {
  return rule.deny ? 'deny' : 'allow';
}

function scopeKey(objectType: string, action: string): string {
  return `${action} ${objectType}`;
}
