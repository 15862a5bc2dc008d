import * as fc from 'fast-check';

const HOSTILE_TEXT = [
  '',
  ' ',
  '\0',
  'a\0b',
  '\ud800',
  'a\nb',
  '..',
  '/../x',
  '/',
  '//',
  '\\',
  '%',
  '%00',
  '*',
  '(((',
  "'; DROP TABLE assets; --",
  '__proto__',
  'constructor',
  '-1',
  '2147483648',
  '9'.repeat(40),
  '1e999',
  '0000-00-00',
  '0000-01-01T00:00:00Z',
  '9999-12-31T23:59:59-23:59',
  '00000000-0000-0000-0000-000000000000',
  '零'.repeat(255),
  '🙂'.repeat(1000),
  'x'.repeat(5000),
  ...[[], [null], ['a', 'b'], { a: 1 }, 1e30, -1, 'a\ud800', ['\ud800', 2 ** 53]].map((place) =>
    Buffer.from(JSON.stringify(place)).toString('base64url'),
  ),
];
const HOSTILE_NUMBERS = [-1, 0, 0.5, 2 ** 31, 2 ** 32, 2 ** 53 - 1, 2 ** 53, 1e308];
const DEEP = JSON.parse(`${'['.repeat(2000)}${']'.repeat(2000)}`);

const HOSTILE = [...HOSTILE_TEXT, ...HOSTILE_NUMBERS, null, true, [], {}, [[]], DEEP];

/**
 * Values that fit a JSON Schema's shape. `known` has real ones by field name, without which few
 * requests would get past the first lookup.
 */
function fitting(schema, name, context, depth = 0) {
  const inner = (own, key = name) => fitting(own, key, context, depth + 1);
  if (schema.$ref) return inner(context.document.components.schemas[schema.$ref.split('/').at(-1)]);
  const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (choices?.some(({ type }) => type === 'boolean')) return fc.boolean();
  if (choices) return fc.oneof(...choices.map((choice) => inner(choice)));
  if ('const' in schema || schema.enum) return fc.constantFrom(...(schema.enum ?? [schema.const]));

  switch ([schema.type].flat()[0]) {
    case 'object': {
      const fields = Object.entries(schema.properties ?? {}).filter(([, own]) => !own.not);
      const valueOf = (key, own) =>
        schema.required?.includes(key)
          ? inner(own, key)
          : fc.option(inner(own, key), { nil: undefined, freq: 2 });
      return fc.record(Object.fromEntries(fields.map(([key, own]) => [key, valueOf(key, own)])));
    }
    case 'array':
      return depth > 8
        ? fc.constant([])
        : fc.array(inner(schema.items ?? {}), { minLength: 1, maxLength: 2 });
    case 'integer':
    case 'number':
      return fc.constantFrom(1, 2);
    case 'boolean':
      return fc.boolean();
    default:
      return fc.constantFrom(...(context.known(name) ?? ['plain', 'other']));
  }
}

/** Every place that holds a value, or could, as `[holder, key]`. */
function placesIn(holder) {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...placesIn(holder[key])]);
}

/**
 * Requests for one operation, as `{path, body}`. Most have exactly one hostile value, so that it is
 * the only thing that can stop them on their way to the database.
 */
export function requestsFor(template, { parameters = [], requestBody }, context) {
  const objectOf = (place) => {
    const own = parameters.filter((each) => each.in === place);
    const properties = Object.fromEntries(own.map(({ name, schema }) => [name, schema]));
    const required = own.filter((each) => each.required).map(({ name }) => name);
    return fitting({ type: 'object', properties, required }, place, context);
  };
  const bodySchema = requestBody?.content['application/json']?.schema;
  const valid = fc.record({
    path: objectOf('path'),
    query: objectOf('query'),
    ...(bodySchema && { body: fitting(bodySchema, 'body', context) }),
  });
  const damage = fc.option(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.constantFrom(...HOSTILE))), {
    freq: 4,
  });

  return fc.tuple(valid, damage).map(([request, chosen]) => {
    const places = [request.path, request.query].flatMap(placesIn);
    if (bodySchema) places.push([request, 'body'], ...placesIn(request.body));
    if (chosen && places.length > 0) {
      const [holder, key] = places[chosen[0] % places.length];
      holder[key] = chosen[1];
    }
    return { path: toUrl(template, request), body: JSON.stringify(request.body) };
  });
}

function toUrl(template, { path, query }) {
  const escape = (value) =>
    encodeURIComponent((typeof value === 'string' ? value : JSON.stringify(value)).toWellFormed());
  // An empty or dotted segment would lead to another route before the request is even sent.
  const filled = template.replaceAll(/{(\w+)}/g, (_, name) =>
    escape(path[name]).replace(/^\.*$/, '-'),
  );
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `${filled}?${given.map(([name, value]) => `${name}=${escape(value)}`).join('&')}`;
}
