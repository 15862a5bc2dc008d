import { Api, EVERY_ROUTE } from './api.js';

/**
 * Withdraws a right in every way, from a user whom the gateway at `url` has just admitted. After
 * `wait`, that gateway must refuse them.
 */
export async function expectWithdrawals(admin, url, wait) {
  const key = ({ apiKeyId }) => `/auth/api-keys/${apiKeyId}`;
  const withdrawals = [
    [401, (user) => admin.call('PUT', key(user), { enabled: false })],
    [401, (user) => admin.call('DELETE', key(user))],
    [403, ({ roleName }) => admin.call('PUT', '/roles', { roleName, mfaRequired: true })],
    [403, ({ roleName }) => admin.call('DELETE', `/roles/${roleName}`)],
    [403, ({ userId }) => admin.call('DELETE', '/user-roles', { userId })],
    [403, ({ constraintId }) => admin.call('DELETE', `/auth/constraints/${constraintId}`)],
    [403, ({ roleName }) => admin.grant(roleName, [...EVERY_ROUTE, 'deny'])],
  ];
  const statuses = [];
  for (const [, withdraw] of withdrawals) {
    const user = await admin.createUser([]);
    const constraintId = await admin.grant(user.roleName, EVERY_ROUTE);
    const status = async () => (await new Api(user.apiKey, url).send('GET', '/buckets')).status;
    const before = await status();
    await withdraw({ ...user, constraintId });
    await wait();
    statuses.push([before, await status()]);
  }
  expect(statuses).toEqual(withdrawals.map(([after]) => [200, after]));
}
