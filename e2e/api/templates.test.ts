import { boxGlb } from '#test/gltf/build';
import { Api, assetPath, flatBom, streamPath, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';

const admin = new Api();
const IMPORT = '/auth/constraintsTemplateImport';
const PREVIEW = '/auth/constraintsTemplatePreview';
const description = 'Made by a test';
const [ROUTE, OBJECT] = ['403 ROUTE_FORBIDDEN', '403 OBJECT_FORBIDDEN'];

const eng = await admin.createDatabase();
const eng2 = await admin.createDatabase({ databaseId: `${eng}2` });
const assetName = unique('part');
const files = { '/box.glb': boxGlb() };
const asset = await admin.createAsset(eng, { assetName, files });
const foreign = await admin.createAsset(eng2, { assetName });
const locked = await admin.createAsset(eng, { tags: ['locked'] });

const roleOf = (template, role) => admin.createTemplateRole(template, { DATABASE_ID: eng }, role);
const userRole = await roleOf('database-user');
const lockRole = await admin.createTemplateRole('deny-tagged-assets', { TAG_VALUE: 'locked' });
const reader = await admin.createHolder([await roleOf('database-readonly')]);
const user = await admin.createHolder([userRole, lockRole]);
const manager = await admin.createHolder([await roleOf('database-admin')]);
const visitor = await admin.createHolder(['basicReadOnly']);
const strictRole = await roleOf('database-admin', { mfaRequired: true });
const strict = await admin.createHolder([strictRole]);
const stranger = await admin.createUser([]);
const callers = { reader, user, manager, visitor, strict, stranger };

const why = ({ userId }, action, question) =>
  admin.post('/auth/why', { userId, action, ...question });

describe('the built-in templates', () => {
  const confirmed = { confirmPermanentDelete: true };
  const disposable = () => admin.createAsset(eng).then(assetPath);
  const misleading = () => admin.createAsset(eng, { assetId: 'archiveAsset' }).then(assetPath);
  const own = assetPath(asset);

  test.each(
    [
      ['stranger', 'GET', '/database', ROUTE],
      ['strict', 'GET', '/database', ROUTE],
      ['reader', 'GET', own, '200'],
      ['reader', 'GET', assetPath(foreign), OBJECT],
      ['reader', 'GET', `/database/${eng2}`, OBJECT],
      ['reader', 'POST', `${own}/download`, ROUTE, { key: '/box.glb' }],
      ['reader', 'PUT', own, ROUTE, { description }],
      ['user', 'POST', `${own}/download`, '200', { key: '/box.glb' }],
      ['user', 'DELETE', [disposable, 'archiveAsset'], '200'],
      ['user', 'DELETE', [disposable, 'deleteAsset'], ROUTE, confirmed],
      ['user', 'DELETE', [misleading, 'deleteAsset'], ROUTE, confirmed],
      ['user', 'DELETE', `${own}/deleteFile?key=/archiveFile`, ROUTE],
      ['user', 'PUT', `/database/${eng}`, OBJECT, { description }],
      ['user', 'PUT', own, '200', { description }],
      ['user', 'PUT', assetPath(locked), OBJECT, { tags: [] }],
      ['user', 'GET', assetPath(locked), '200'],
      ['manager', 'PUT', `/database/${eng}`, '200', { description }],
      ['manager', 'DELETE', [disposable, 'deleteAsset'], '200', confirmed],
      ['manager', 'PUT', assetPath(foreign), OBJECT, { description }],
      ['manager', 'GET', '/roles', ROUTE],
      ['visitor', 'GET', assetPath(foreign), '200'],
      ['visitor', 'PUT', own, ROUTE, { description }],
      ['visitor', 'GET', '/auth/constraints', ROUTE],
      ['visitor', 'GET', '/audit/events', ROUTE],
    ].map(([who, method, target, expected, body]) => ({ who, method, target, expected, body })),
  )(
    'decide case %# ($who, $method) as $expected, and the why check agrees',
    async ({ who, method, target, expected, body }) => {
      const path = Array.isArray(target) ? `${await target[0]()}/${target[1]}` : target;
      const { allowed, tier } = await why(callers[who], method, { path });
      expect(allowed ? '200' : [ROUTE, OBJECT][tier - 1]).toBe(expected);
      expect(await outcome(callers[who], method, path, body)).toBe(expected);
    },
  );

  test('let the manager of a database create no other', async () => {
    const body = { databaseId: unique('db'), description };
    expect(await outcome(manager, 'POST', '/database', body)).toBe(OBJECT);
  });

  test('let a reader stream and search, in their own database', async () => {
    expect(await reader.bytes(streamPath(asset, '/box.glb'))).toEqual(Buffer.from(boxGlb()));
    const found = async (caller) =>
      JSON.stringify(await caller.post('/search', { query: assetName }));
    expect(await found(visitor)).toContain(foreign.assetId);
    expect(await found(reader)).toContain(asset.assetId);
    expect(await found(reader)).not.toContain(foreign.assetId);
  });

  test('let a user upload, run and cancel jobs, and keep keys of their own', async () => {
    const part = await user.createAsset(eng, { assetName: 'Wheel', files });
    const { uploadId } = await user.post('/uploads', { ...part, key: '/late.txt', numParts: 2 });
    await user.get(`/uploads/${uploadId}`);
    await user.call('DELETE', `/uploads/${uploadId}`);

    const job = await user.runJob(eng, { bom: flatBom('Wheel') });
    expect((await user.jobOutput(job)).toString('latin1', 0, 4)).toBe('glTF');
    const jobPath = `/database/${eng}/jobs/${job.jobId}`;
    expect(await why(user, 'DELETE', { path: jobPath })).toMatchObject({
      allowed: true,
      reason: expect.stringContaining('the built-in rule "own-jobs"'),
    });
    expect(await outcome(manager, 'GET', jobPath)).toBe(OBJECT);

    const { apiKeyId } = await reader.post('/auth/api-keys', { name: unique('key') });
    await reader.call('DELETE', `/auth/api-keys/${apiKeyId}`);
  });

  test('tell a page what to offer, taking a field that is left out to suit the caller', async () => {
    const inEng = { databaseId: eng };
    const requests = [
      ['GET', own, inEng],
      ['POST', '/assets', inEng],
      ['POST', '/assets', { databaseId: eng2 }],
      ['POST', '/assets', {}],
      ['PUT', own, { ...inEng, tags: ['locked'] }],
      ['DELETE', `${own}/deleteAsset`, inEng],
      ['POST', '/auth/routes', {}],
    ].map(([method, path, attributes]) => ({ method, path, attributes }));
    const possible = async (caller) =>
      (await caller.post('/auth/possible', { requests })).possible.map(Number).join('');
    expect(await Promise.all([stranger, reader, user, manager].map(possible))).toEqual([
      '0000001',
      '1000001',
      '1101001',
      '1101111',
    ]);
  });

  test('open the pages that suit them, in either form of the question', async () => {
    const common = [
      '/databases',
      `/databases/${eng}/assets/x`,
      '/assets',
      '/search',
      '/jobs',
      '/api-keys',
    ];
    const routes = [...common, '/admin/schemas', '/admin/roles', '/admin/api-keys', '/assets2'];
    const allowed = async (caller) => (await caller.post('/auth/routes', { routes })).allowedRoutes;
    expect(await allowed(admin)).toEqual(routes);
    expect(await allowed(manager)).toEqual([...common, '/admin/schemas']);
    expect(await allowed(reader)).toEqual(common);
    expect(await allowed(stranger)).toEqual([]);
    const objects = ['GET', 'PUT'].map((method) => ({ method, route__path: '/assets' }));
    expect(await reader.post('/auth/routes', { routes: objects })).toEqual({
      allowedRoutes: [objects[0]],
    });
  });
});

describe('a template file', () => {
  const constraintsOf = async (roleName) =>
    (await admin.get(`/auth/constraints?roleName=${roleName}`)).message.Items;
  const reading = (objectType, criteria) => ({
    name: `{{ROLE_NAME}}-${objectType}`,
    description,
    objectType,
    groupPermissions: [{ action: 'GET', type: 'allow' }],
    ...criteria,
  });
  const routes = reading('api', {
    criteriaOr: [
      { id: 'routes', field: 'route__path', operator: 'starts_with', value: '/database' },
    ],
  });
  const assets = reading('asset', {
    criteriaAnd: [{ field: 'databaseId', operator: 'equals', value: '{{DATABASE_ID}}' }],
    criteriaOr: [{ field: 'assetName', operator: 'equals', value: '{{NAME}}' }],
  });
  const file = {
    metadata: { name: 'Readers', description, version: '1.0' },
    variables: [{ name: 'DATABASE_ID', required: true, description }],
    constraints: [routes, assets],
  };

  test('has values as plain text, and criteriaOr widens criteriaAnd', async () => {
    const NAME = `${unique('v')}.0`;
    const named = await admin.createAsset(eng2, { assetName: NAME });
    const similar = await admin.createAsset(eng2, { assetName: NAME.replace('.', 'x') });
    const holder = await admin.createUser([]);
    const variableValues = { ROLE_NAME: holder.roleName, DATABASE_ID: eng, NAME };
    const preview = await admin.post(PREVIEW, { ...file, variableValues });
    expect(await constraintsOf(holder.roleName)).toEqual([]);
    const { constraintIds, constraintsCreated } = await admin.post(IMPORT, {
      ...file,
      variableValues,
    });
    expect(constraintsCreated).toBe(2);
    expect(await constraintsOf(holder.roleName)).toMatchObject(preview.constraints);
    expect(await constraintsOf(holder.roleName)).toMatchObject([
      { constraintId: constraintIds[0], name: `${holder.roleName}-api` },
      { constraintId: constraintIds[1], name: `${holder.roleName}-asset` },
    ]);
    const outcomes = [asset, named, similar].map((each) => outcome(holder, 'GET', assetPath(each)));
    expect(await Promise.all(outcomes)).toEqual(['200', '200', OBJECT]);
  });

  test.each(
    [
      ['variable NAME', { NAME: undefined }],
      ['Unknown field "databaseId"', {}, [routes, { ...assets, objectType: 'tag' }]],
      ['The name "a/b"', { NAME: 'a/b' }, [routes, { ...assets, name: '{{NAME}}' }]],
      [
        'groupPermissions[0].type',
        {},
        [routes, { ...assets, groupPermissions: [{ action: 'GET' }] }],
      ],
    ].map(([words, values, constraints = file.constraints]) => [words, values, constraints]),
  )('is refused whole, naming %s', async (words, values, constraints) => {
    const variableValues = { ROLE_NAME: unique('role'), DATABASE_ID: eng, NAME: 'x', ...values };
    for (const route of [PREVIEW, IMPORT]) {
      expect(
        await admin.send('POST', route, { ...file, constraints, variableValues }),
      ).toMatchObject({
        status: 400,
        body: { message: expect.stringContaining(words) },
      });
    }
    expect(await constraintsOf(variableValues.ROLE_NAME)).toEqual([]);
  });

  test('can be one that the API lists', async () => {
    const { Items } = await admin.get('/auth/constraintsTemplates');
    const listed = Items.find(({ metadata }) => metadata.name === 'database-user');
    const ROLE_NAME = unique('role');
    await admin.post(IMPORT, { ...listed, variableValues: { ROLE_NAME, DATABASE_ID: eng } });
    const meaningOf = async (role) =>
      (await constraintsOf(role)).map(({ objectType, criteriaOr, groupPermissions }) => [
        objectType,
        criteriaOr,
        groupPermissions.map(({ permission }) => permission),
      ]);
    expect(await meaningOf(ROLE_NAME)).toEqual(await meaningOf(userRole));
  });
});

describe('the why check', () => {
  test('names the deny, and the attributes that it met', async () => {
    const answer = await why(user, 'PUT', { path: `/api${assetPath(locked)}/?x=1` });
    expect(answer).toMatchObject({
      allowed: false,
      tier: 2,
      constraintName: `${lockRole}-deny-locked`,
      reason: `Refused at tier 2: the constraint "${lockRole}-deny-locked" denies ${user.userId} PUT on this asset.`,
      checks: [
        { tier: 1, allowed: true, attributes: { route__path: assetPath(locked) } },
        { tier: 2, allowed: false, attributes: { databaseId: eng, tags: ['locked'] } },
      ],
    });
    const { constraint } = await admin.get(`/auth/constraints/${answer.constraintId}`);
    expect(constraint.name).toBe(answer.constraintName);
  });

  test('names a role that is ignored for lack of MFA', async () => {
    expect(await why(strict, 'GET', { asset })).toMatchObject({
      allowed: false,
      roles: [],
      ignoredRoles: [strictRole],
      allowedWithMfa: true,
      reason: expect.stringContaining(`With MFA, ${strictRole} would count`),
    });
    expect(await why(strict, 'GET', { asset, mfa: true })).toMatchObject({
      allowed: true,
      constraintName: `${strictRole}-assets`,
    });
  });

  test('says that a user is disabled', async () => {
    const { userId } = await admin.createHolder(['basicReadOnly']);
    await admin.post('/user/cognito', { userId, email: `${userId}@example.com` });
    await admin.call('PUT', `/user/cognito/${userId}`, { enabled: false });
    expect(await why({ userId }, 'GET', { asset })).toMatchObject({
      allowed: false,
      reason: `Refused: ${userId} is disabled.`,
    });
  });

  test('says what a path leaves open, and takes the object from the question', async () => {
    expect(await why(user, 'POST', { path: '/uploads' })).toMatchObject({
      allowed: true,
      unchecked: { objectType: 'asset', action: 'POST' },
    });
    const allowed = async (question) => (await why(user, 'POST', question)).allowed;
    expect(await allowed({ path: '/uploads', asset: foreign })).toBe(false);
    expect(await allowed({ asset, attributes: { tags: ['locked'] } })).toBe(false);
    expect(await allowed({ asset, attributes: { tags: 'unlocked' } })).toBe(true);
    expect(await allowed({ objectType: 'asset', attributes: { databaseId: eng } })).toBe(true);
  });

  test('shows no attributes of an asset that is hidden from the one who asks', async () => {
    const blind = await admin.createRole([
      ['asset', ['GET'], [['databaseId', 'equals', eng]], 'deny'],
    ]);
    const asker = await admin.createHolder(['admin', blind]);
    const answer = await asker.post('/auth/why', { userId: user.userId, action: 'GET', asset });
    await admin.call('DELETE', '/user-roles', { userId: asker.userId });
    expect(answer.allowed).toBe(true);
    expect(JSON.stringify(answer)).not.toContain(assetName);
  });

  test.each([
    [{}, 400, 'Give a path'],
    [{ path: '/nowhere' }, 400, 'No route answers GET /nowhere'],
    [{ path: '/database/%00%zz' }, 400, 'must be 3 to 63 letters'],
    [{ objectType: 'widget' }, 400, '"widget"'],
    [{ objectType: 'tag', attributes: { colour: 'red' } }, 400, '"colour"'],
    [{ path: '/tags', asset }, 400, 'asset'],
    [{ asset: { ...asset, assetId: 'missing' } }, 404, '"missing"'],
  ])('refuses question %#', async (question, status, words) => {
    const body = { userId: user.userId, action: 'GET', ...question };
    expect(await admin.send('POST', '/auth/why', body)).toMatchObject({
      status,
      body: { message: expect.stringContaining(words) },
    });
  });
});
