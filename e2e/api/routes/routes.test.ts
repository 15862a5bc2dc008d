/**
 * Tries every route that the server describes as each kind of caller. A route needs an entry in a
 * file in `cases/`, under its method and path:
 *
 * - `needs`: a right such as `PUT asset`, or a list of them; or else `route` (tier 1 alone),
 *   `administrator`, `credential` or `nothing`.
 * - `given(world)`: sets things up, and gives values for the path. The rest come from `world.ids`.
 *   If it gives a `caller`, that one is taken as the caller who is allowed.
 * - `query`, `body`: values, or functions of those for the path.
 * - `lists`: for a list, gives some text that it has only with the first of the rights.
 * - `answers`: the outcome when allowed, if that is no success.
 */
import { readdirSync } from 'node:fs';
import { Api } from '../../support/api.js';
import { callerWith, callerWithout, callerWithOverlay } from './callers.js';
import { admin, world } from './world.js';

const cases = new Map();
for (const file of readdirSync(new URL('cases', import.meta.url))) {
  const entries = Object.entries((await import(`./cases/${file}`)).default);
  for (const [route, entry] of entries) cases.set(route, entry);
}
const { paths } = await admin.get('/openapi.json');
const routes = Object.entries(paths).flatMap(([path, methods]) =>
  Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
);
const anonymous = new Api(null);

/** Each is `[what, caller, outcome]`. */
async function refusedCallers(action, { needs, lists }) {
  if (needs === 'nothing') return [];
  const refused = [['anonymous', anonymous, '401 CREDENTIAL_MISSING']];
  if (needs === 'credential') return refused;
  const route = `${action} api`;
  for (const right of [route, ...rightsIn(needs)]) {
    const filtered = lists && right === rightsIn(needs)[0];
    const lack = `403 OBJECT_FORBIDDEN for lack of ${right.split(' ')[0]}`;
    const outcome = right === route ? '403 ROUTE_FORBIDDEN' : lack;
    refused.push(
      [`without ${right}`, await callerWithout(right), filtered ? 'left out' : outcome],
      [`denied ${right}`, await callerWithOverlay(right), filtered ? 'left out' : outcome],
    );
  }
  if (needs === 'administrator') {
    refused.push(['no administrator', await callerWithout(), '403 OBJECT_FORBIDDEN']);
  }
  return refused;
}

function allowedCaller(action, { needs }) {
  if (needs === 'nothing') return anonymous;
  if (needs === 'administrator') return admin;
  return callerWith(needs === 'credential' ? [] : [`${action} api`, ...rightsIn(needs)]);
}

const rightsIn = (needs) => [needs].flat().filter((need) => need.includes(' '));

async function outcomeOf(caller, method, path, { query, body, lists }, ids) {
  const valueOf = (part) => (typeof part === 'function' ? part(ids) : part);
  const url = path.replaceAll(/{(\w+)}/g, (_match, name) => encodeURIComponent(ids[name]));
  const response = await caller.fetch(`${url}?${new URLSearchParams(valueOf(query)).toString()}`, {
    method,
    body: JSON.stringify(valueOf(body)),
    redirect: 'manual',
  });
  const text = await response.text();
  if (response.status < 400) return lists && !text.includes(lists(ids)) ? 'left out' : 'success';
  if (method === 'HEAD') return `${response.status}`;
  const { code, message } = JSON.parse(text);
  const lacking = /lacks the right (\w+)/.exec(message)?.[1];
  return `${response.status} ${code}${lacking ? ` for lack of ${lacking}` : ''}`;
}

test('every route has a case, and every case a route', () => {
  expect(new Set(cases.keys())).toEqual(new Set(routes));
});

test.each([...cases])('%s', async (route, entry) => {
  const [method, path] = route.split(' ');
  const action = method === 'HEAD' ? 'GET' : method;
  const caller = await allowedCaller(action, entry);
  const ids = { ...world.ids, caller, ...(await entry.given?.({ ...world, caller })) };
  // The one who is allowed comes last, and fails if a refused request has had its effect.
  const trials = [
    ...(await refusedCallers(action, entry)),
    ['allowed', ids.caller, entry.answers ?? 'success'],
  ];
  for (const [what, each, outcome] of trials) {
    const expected = method === 'HEAD' ? outcome.split(' ')[0] : outcome;
    expect(`${what}: ${await outcomeOf(each, method, path, entry, ids)}`).toBe(
      `${what}: ${expected}`,
    );
  }
});
