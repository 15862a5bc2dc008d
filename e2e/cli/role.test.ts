import { Api, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';
import { succeed, vamscli } from './run.js';

const admin = new Api();
const words = (line) => line.split(' ');

test('a role is made from a template, given a user with a key, and explained', async () => {
  const [databaseId, role, userId] = [await admin.createDatabase(), unique('role'), unique('user')];
  await succeed(words(`role create -r ${role} --description Readers --mfa-required`));
  const template = `database-readonly -r ${role} --var DATABASE_ID=${databaseId}`;
  await succeed(words(`role constraint template import ${template}`));
  await succeed(words(`role user create -u ${userId} --role-name ${role}`));
  const key = await succeed(words(`api-key create --name ${userId} --user-id ${userId}`));

  const { stdout } = await vamscli(words(`role why -u ${userId} get /database/${databaseId}`));
  expect(stdout).toContain(`With MFA, ${role} would count, and it would be allowed.`);
  await succeed(words(`role update -r ${role} --no-mfa-required`));
  expect(await outcome(new Api(key.apiKey), 'GET', `/database/${databaseId}`)).toBe('200');

  await succeed(words(`api-key update --api-key-id ${key.apiKeyId} --is-active false`));
  expect(await admin.get(`/auth/api-keys/${key.apiKeyId}`)).toMatchObject({ enabled: false });
});

test('a constraint keeps what an update does not name', async () => {
  const id = await admin.grant(unique('role'), ['tag', ['GET'], [['tagName', 'equals', 'x']]]);
  const { constraint } = await admin.get(`/auth/constraints/${id}`);
  await succeed(words(`role constraint update -c ${id} --name Renamed`));
  expect((await admin.get(`/auth/constraints/${id}`)).constraint).toEqual({
    ...constraint,
    name: 'Renamed',
    dateModified: expect.any(String),
  });
});
