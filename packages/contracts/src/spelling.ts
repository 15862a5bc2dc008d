type Hyphenated<Name> = Name extends `${infer Head}_${infer Rest}`
  ? `${Lowercase<Head>}-${Hyphenated<Rest>}`
  : Lowercase<Name & string>;

type Enum = Record<string, string> & { UNSPECIFIED: string };
type Word<E extends Enum> = Hyphenated<Exclude<keyof E, 'UNSPECIFIED'>>;

/** An enum's value as the REST API and the database spell it, such as `auth-changes`. */
export function toWord<E extends Enum>(values: E, value: E[keyof E]): Word<E> {
  const name = Object.keys(values).find((key) => values[key] === value);
  if (name === undefined || name === 'UNSPECIFIED') throw new RangeError(`${value} has no word`);
  return name.toLowerCase().replaceAll('_', '-') as Word<E>;
}

export function fromWord<E extends Enum>(values: E, word: string): E[keyof E] {
  const value = values[word.toUpperCase().replaceAll('-', '_')];
  if (value === undefined) throw new RangeError(`"${word}" is no value of this enum`);
  return value as E[keyof E];
}
