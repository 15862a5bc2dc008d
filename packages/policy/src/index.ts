export { ADMIN_ROLE, administers } from './administration.js';
export { checkCondition, tryCondition } from './check.js';
export { describeLanguage } from './language.js';
export { literalValue } from './operators.js';
export { Policy, type Decision } from './policy.js';
export { filterToSql, type Column } from './sql-filter.js';
export { TEMPLATES } from './templates/built-in.js';
export {
  fillTemplate,
  type Template,
  type TemplateConstraint,
  TemplateError,
} from './templates/template.js';
export {
  ACTIONS,
  isObjectType,
  OBJECT_FIELDS,
  type Action,
  type Attributes,
  type Condition,
  type Criterion,
  type Filter,
  type ObjectType,
  type Rule,
} from './vocabulary.js';
