import { ALL_ACTIONS } from '../../support/api.js';
import { admin, PREFIX } from './world.js';

/** Rights reach only what this test has made, so that none of these callers is an administrator. */
const SCOPES = {
  api: ['route__path', 'starts_with', '/'],
  database: ['databaseId', 'starts_with', PREFIX],
  asset: ['databaseId', 'starts_with', PREFIX],
  job: ['databaseId', 'starts_with', PREFIX],
  metadataSchema: ['databaseId', 'starts_with', PREFIX],
  tag: ['tagName', 'starts_with', PREFIX],
  tagType: ['tagTypeName', 'starts_with', PREFIX],
  role: ['roleName', 'starts_with', PREFIX],
  userRole: ['roleName', 'starts_with', PREFIX],
};
const ALL_RIGHTS = Object.keys(SCOPES).flatMap((type) =>
  ALL_ACTIONS.map((action) => `${action} ${type}`),
);

const made = new Map();
function once(key, make) {
  if (!made.has(key)) made.set(key, make());
  return made.get(key);
}

function roleFor(right, permissionType = 'allow') {
  const [action, type] = right.split(' ');
  const grant = [type, [action], [SCOPES[type]], permissionType];
  return once(`role ${permissionType} ${right}`, () => admin.createRole([grant]));
}

/** One who has these rights and no other. */
export function callerWith(rights, denied = []) {
  return once(`caller ${JSON.stringify([rights, denied])}`, async () => {
    const roles = [
      once('empty role', () => admin.createRole()),
      ...rights.map((right) => roleFor(right)),
      ...denied.map((right) => roleFor(right, 'deny')),
    ];
    return admin.createHolder(await Promise.all(roles));
  });
}

/** One who has every right but this. */
export const callerWithout = (right) => callerWith(ALL_RIGHTS.filter((each) => each !== right));

/** One who has every right, and another role that denies this one. */
export const callerWithOverlay = (right) => callerWith(ALL_RIGHTS, [right]);
