/** SQL text with bound values in between. */
export type Fragment = readonly (string | { bound: string })[];

/** A truth value that is known without the database is folded away. */
export type Predicate = Fragment | boolean;

export function and(...predicates: Predicate[]): Predicate {
  return join(predicates, ' AND ', false);
}

export function or(...predicates: Predicate[]): Predicate {
  return join(predicates, ' OR ', true);
}

export function not(predicate: Predicate): Predicate {
  return typeof predicate === 'boolean' ? !predicate : ['NOT (', ...predicate, ')'];
}

export function fragmentOf(predicate: Predicate): Fragment {
  return typeof predicate === 'boolean' ? [predicate ? 'TRUE' : 'FALSE'] : predicate;
}

/** The arguments of a tagged template: one more string than there are values. */
export function toTemplate(predicate: Predicate): { strings: string[]; values: unknown[] } {
  const strings = [''];
  const values: string[] = [];
  for (const part of fragmentOf(predicate)) {
    if (typeof part === 'string') {
      strings[values.length] += part;
    } else {
      values.push(part.bound);
      strings.push('');
    }
  }
  return { strings, values };
}

function join(predicates: Predicate[], operator: string, decisive: boolean): Predicate {
  if (predicates.includes(decisive)) return decisive;
  const [first, ...rest] = predicates.filter((predicate) => typeof predicate !== 'boolean');
  if (!first) return !decisive;
  if (rest.length === 0) return first;
  return ['(', ...first, ...rest.flatMap((fragment) => [operator, ...fragment]), ')'];
}
