/** Checks for a form's fields, which say in plain words what the server would refuse. */
type Rule = (value: string) => string | undefined;

export function lengthRule(min: number, max: number): Rule {
  return (value) => {
    const { length } = value.trim();
    if (length > max) return `Use at most ${max} characters`;
    if (length < min) return min === 1 ? 'This is needed' : `Use at least ${min} characters`;
    return undefined;
  };
}

/** For the name of a tag, a tag type or a schema. */
export const nameRule: Rule = (value) =>
  lengthRule(1, 256)(value) ??
  (/^[\w. -]+$/.test(value) ? undefined : 'Use only A to Z, digits, spaces and _ . -');
