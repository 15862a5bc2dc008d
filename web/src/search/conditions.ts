/** A condition on a metadata item or a file's attribute. */
export interface Condition {
  key: string;
  operator: Operator;
  value: string;
}

/** `term` gets the field and the value, both escaped, and writes Lucene's syntax. */
export const OPERATORS = {
  is: { label: 'is', term: (field, value) => `${field}:${value}` },
  not: { label: 'is not', term: (field, value) => `(_exists_:${field} AND NOT ${field}:${value})` },
  has: { label: 'contains', term: (field, value) => `${field}:*${value}*` },
  min: { label: 'is at least', term: (field, value) => `${field}:>=${value}` },
  max: { label: 'is at most', term: (field, value) => `${field}:<=${value}` },
  set: { label: 'has a value', term: (field) => `_exists_:${field}` },
} satisfies Record<string, { label: string; term: (field: string, value: string) => string }>;

export type Operator = keyof typeof OPERATORS;

const SPELLING = new RegExp(`^((?:[^:]|::)+):(${Object.keys(OPERATORS).join('|')}):(.*)$`, 's');

/** As an address has it, such as `mass:min:5`. A colon in the key is doubled. */
export function spell({ key, operator, value }: Condition): string {
  return `${key.replaceAll(':', '::')}:${operator}:${value}`;
}

export function readCondition(spelt: string): Condition | undefined {
  const [, key, operator, value = ''] = SPELLING.exec(spelt) ?? [];
  return key
    ? { key: key.replaceAll('::', ':'), operator: operator as Operator, value }
    : undefined;
}

export function describe({ key, operator, value }: Condition): string {
  return `${key} ${OPERATORS[operator].label} ${value}`.trim();
}

export function toLucene({ key, operator, value }: Condition): string {
  const terms = ['MD_', 'AB_'].map((kind) =>
    OPERATORS[operator].term(kind + escape(key), escape(value)),
  );
  return terms.join(' OR ');
}

/** Capitals too, so that a value such as `OR` stays a value. */
function escape(text: string): string {
  return text.replaceAll(/[^a-z\d]/gu, '\\$&');
}
