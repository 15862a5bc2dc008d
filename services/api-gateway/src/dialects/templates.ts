import { randomUUID } from 'node:crypto';
import * as wire from '@vams/api';
import type { Actor, ImportConstraintsRequest } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import {
  checkCondition,
  fillTemplate,
  type Template,
  type TemplateConstraint,
  TemplateError,
  TEMPLATES,
} from '@vams/policy';
import { fromCriteria, toCriteria, toType } from './constraints.js';

export function toTemplate(template: Template): wire.ConstraintTemplate {
  const constraints = template.constraints.map(({ condition, permissions, ...described }) => ({
    ...described,
    ...toCriteria(condition),
    groupPermissions: permissions.map(({ action, deny }) => ({ action, type: toType(deny) })),
  }));
  const { name, description, variables } = template;
  return { metadata: { name, description }, variables, constraints };
}

export function fromImportTemplate(
  actor: Actor,
  body: wire.ImportTemplate,
): ImportConstraintsRequest {
  const template = fromTemplate(body);
  try {
    const filled = fillTemplate(template, body.variableValues);
    filled.forEach(requireEditable);
    filled.forEach(requireSound);
    const constraints = filled.map((constraint) => ({ id: randomUUID(), ...constraint }));
    return { actor, templateName: template.name, constraints };
  } catch (cause) {
    if (!(cause instanceof TemplateError)) throw cause;
    throw new VamsError('invalid', 'INVALID_TEMPLATE', cause.message, { cause });
  }
}

function fromTemplate(body: wire.ImportTemplate): Template {
  if (body.templateName !== undefined) return builtIn(body.templateName);
  const constraints = body.constraints.map((constraint) => ({
    name: constraint.name,
    description: constraint.description,
    objectType: constraint.objectType,
    condition: fromCriteria(constraint),
    permissions: constraint.groupPermissions.map(({ action, type }) => ({
      action,
      deny: type === 'deny',
    })),
  }));
  const name = body.metadata?.name || body.template?.name || 'unnamed';
  return { name, description: '', variables: body.variables, constraints };
}

function builtIn(name: string): Template {
  const template = TEMPLATES.get(name);
  if (template) return template;
  const message = `Unknown template "${name}"; use one of ${[...TEMPLATES.keys()].join(', ')}`;
  throw new VamsError('invalid', 'TEMPLATE_NOT_FOUND', message);
}

/** Clients edit a constraint by sending all of it back, so its texts must pass as any others. */
function requireEditable(constraint: { name: string; description: string }): void {
  for (const field of ['name', 'description'] as const) {
    const { error } = wire.PutConstraint.shape[field].safeParse(constraint[field]);
    if (!error) continue;
    throw new TemplateError(
      `The ${field} "${constraint[field]}" of a constraint is refused: ${error.issues[0]!.message}`,
    );
  }
}

/** Checked here as well as on saving, so that a preview is refused as the import would be. */
function requireSound({ name, objectType, condition }: TemplateConstraint): void {
  const [problem] = checkCondition(objectType, condition);
  if (problem) throw new TemplateError(`The constraint "${name}" is refused: ${problem}`);
}
