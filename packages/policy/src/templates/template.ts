import { literalValue } from '../operators.js';
import type { Action, Condition, Criterion } from '../vocabulary.js';

const PLACEHOLDER = /{{([^{}]*)}}/g;

export interface Variable {
  name: string;
  description: string;
  required: boolean;
  default?: string;
}

export interface TemplateConstraint {
  name: string;
  description: string;
  objectType: string;
  condition: Condition;
  permissions: { action: Action; deny: boolean }[];
}

/** Constraints for one role, with `{{NAME}}` wherever a variable's value is to go. */
export interface Template {
  name: string;
  description: string;
  variables: Variable[];
  constraints: TemplateConstraint[];
}

export interface FilledConstraint extends TemplateConstraint {
  permissions: { roleName: string; action: Action; deny: boolean }[];
}

export class TemplateError extends Error {
  override name = 'TemplateError';
}

/**
 * Gives the constraints to the role `ROLE_NAME`. A value is always plain text: in a pattern it is
 * escaped, and placeholders within it are left alone.
 * @throws TemplateError
 */
export function fillTemplate(
  { variables, constraints }: Template,
  given: Record<string, string>,
): FilledConstraint[] {
  const values = new Map(variables.map((variable) => [variable.name, variable.default]));
  for (const [name, value] of Object.entries(given)) if (value) values.set(name, value);

  const valueOf = (name: string): string => {
    const value = values.get(name);
    // Were it left empty, a criterion such as `starts_with {{NAME}}.*` would match everything.
    if (!value) throw new TemplateError(`The template needs a value for the variable ${name}`);
    return value;
  };
  const fill = (text: string, operator = ''): string =>
    text.replaceAll(PLACEHOLDER, (_match, name: string) =>
      literalValue(operator, valueOf(name.trim())),
    );
  const fillCriterion = ({ field, operator, values: texts }: Criterion): Criterion => ({
    field,
    operator,
    values: texts.map((text) => fill(text, operator)),
  });

  const roleName = valueOf('ROLE_NAME');
  for (const { name, required } of variables) if (required) valueOf(name);
  return constraints.map(({ name, description, objectType, condition, permissions }) => ({
    name: fill(name),
    description: fill(description),
    objectType,
    condition: { all: condition.all.map(fillCriterion), any: condition.any.map(fillCriterion) },
    permissions: permissions.map((permission) => ({ roleName, ...permission })),
  }));
}
