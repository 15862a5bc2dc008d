import { boxGlb } from '#test/gltf/build';
import { Api, assetPath, flatBom, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';

/** All that can be said of a hidden asset holds this word. */
const SECRET = unique('secret').replace('-', '');

const admin = new Api();
const [databaseId, otherId] = [await admin.createDatabase(), await admin.createDatabase()];
const files = { '/box.glb': boxGlb() };
const metadata = [{ metadataKey: SECRET, metadataValue: SECRET }];
const [root, part] = [
  await admin.createAsset(databaseId, { assetName: 'Root' }),
  await admin.createAsset(databaseId, { assetName: 'Part', files }),
];

async function hide(inDatabase, tags) {
  const asset = await admin.createAsset(inDatabase, {
    assetName: unique(SECRET),
    description: SECRET,
    tags,
    files: { [`/${SECRET}.glb`]: boxGlb(), [`/a.${SECRET}`]: SECRET },
  });
  await admin.post(`${assetPath(asset)}/metadata`, { metadata });
  return asset;
}

async function link(from, to, fields) {
  const { assetLinkId } = await admin.post('/asset-links', {
    fromAssetDatabaseId: from.databaseId,
    fromAssetId: from.assetId,
    toAssetDatabaseId: to.databaseId,
    toAssetId: to.assetId,
    relationshipType: 'parentChild',
    ...fields,
  });
  return assetLinkId;
}

// One is hidden by a deny overlay, and one by lying outside what is allowed.
const hidden = [await hide(databaseId, [SECRET]), await hide(otherId, [])];
const hiddenLinks = [];
await link(root, part);
for (const asset of hidden) {
  const id = await link(root, asset, { assetLinkAliasId: SECRET });
  await admin.post(`/asset-links/${id}/metadata`, { metadata });
  hiddenLinks.push(id);
  await link(asset, part);
  await link(part, asset, { relationshipType: 'related' });
}

const user = await admin.createHolder([
  await admin.createTemplateRole('database-admin', { DATABASE_ID: databaseId }),
  await admin.createRole([
    ['asset', ['GET'], [['tags', 'is_one_of', SECRET]], 'deny'],
    ['tag', ['GET'], [['tagName', 'equals', SECRET]], 'deny'],
  ]),
]);

const inBoth = { filters: [{ terms: { str_databaseid: [databaseId, otherId] } }] };
const everything = {
  fetchEntireChildrenSubtrees: true,
  includeParentRelationships: true,
  generatePresignedUrls: true,
};

test.each([
  ['all assets', 'GET', '/assets?pageSize=10000&showArchived=true'],
  ["a database's assets", 'GET', `/database/${databaseId}/assets`],
  ['tags', 'GET', '/tags'],
  ['tag types', 'GET', '/tag-types'],
  ['a search', 'POST', '/search', { query: SECRET }],
  ['a search of metadata', 'POST', '/search/simple', { metadataValue: SECRET }],
  ['facets', 'POST', '/search', { ...inBoth, query: 'glb', aggregations: true }],
  ['facets of files', 'POST', '/search', { ...inBoth, entityTypes: ['file'], aggregations: true }],
  ['the tree of links', 'GET', `${assetPath(root)}/asset-links?childTreeView=true`],
  ['parents and related assets', 'GET', `${assetPath(part)}/asset-links`],
  ['where-used', 'GET', `${assetPath(part)}/where-used`],
  ['a link', 'GET', `/asset-links/single/${hiddenLinks[0]}`],
  ["a link's metadata", 'GET', `/asset-links/${hiddenLinks[1]}/metadata`],
  ['an export downwards', 'POST', `${assetPath(root)}/export`, everything],
  ['the asset itself', 'GET', assetPath(hidden[0])],
])('%s: the administrator sees it, and the user does not', async (_what, ...request) => {
  expect(JSON.stringify(await admin.call(...request))).toContain(SECRET);
  const { status, body } = await user.send(...request);
  expect([200, 403]).toContain(status);
  expect(JSON.stringify(body)).not.toContain(SECRET);
});

test('counts leave it out', async () => {
  expect((await user.get('/database')).Items).toMatchObject([{ databaseId, assetCount: 2 }]);
  const { hits, aggregations } = await user.post('/search', { ...inBoth, aggregations: true });
  expect(hits.total.value).toBe(3);
  expect(aggregations.str_databaseid.buckets).toEqual([{ key: databaseId, doc_count: 3 }]);
});

test('it cannot be copied into sight, and a refusal does not tell which files it has', async () => {
  for (const asset of hidden) {
    for (const sourcePath of [`/${SECRET}.glb`, '/absent.glb']) {
      const to = { destinationDatabaseId: databaseId, destinationAssetId: part.assetId };
      const body = { sourcePath, destinationPath: '/copy.glb', ...to };
      expect(await outcome(user, 'POST', `${assetPath(asset)}/copyFile`, body)).toBe(
        '403 OBJECT_FORBIDDEN',
      );
    }
  }
});

describe('a job', () => {
  async function allOf(caller, job) {
    const outputs = (job.result?.outputs ?? []).map((_, index) => caller.jobOutput(job, index));
    return JSON.stringify(job) + Buffer.concat(await Promise.all(outputs)).toString('latin1');
  }

  test('has none of it in its model, record, warnings or error', async () => {
    const combine = { type: 'glb-combine', assetId: root.assetId };
    const theirs = await admin.runJob(databaseId, combine);
    expect(await allOf(admin, theirs)).toContain(SECRET);
    const jobs = `/database/${databaseId}/jobs`;
    expect(await outcome(user, 'GET', `${jobs}/${theirs.jobId}`)).toBe('403 OBJECT_FORBIDDEN');
    const rebuild = { type: 'rebuild', from: { jobId: theirs.jobId } };
    expect(await outcome(user, 'POST', jobs, rebuild)).toBe('403 OBJECT_FORBIDDEN');

    const strict = await user.runJob(databaseId, combine);
    const lenient = await user.runJob(databaseId, { ...combine, allowMissing: true });
    expect(lenient.result.inputs).toMatchObject([part]);
    for (const job of [strict, lenient]) expect(await allOf(user, job)).not.toContain(SECRET);
  });

  test('does not tell what became of a part that has since been hidden', async () => {
    const later = await admin.createAsset(databaseId, { assetName: 'Later', files });
    const { jobId } = await user.runJob(databaseId, { bom: flatBom('Later') });
    await admin.call('PUT', assetPath(later), { assetName: `${SECRET} now`, tags: [SECRET] });
    const move = { sourcePath: '/box.glb', destinationPath: `/${SECRET}.glb` };
    await admin.post(`${assetPath(later)}/moveFile`, move);

    const changes = `/database/${databaseId}/jobs/${jobId}/build-changes`;
    expect(JSON.stringify(await admin.get(changes))).toContain(SECRET);
    expect(JSON.stringify(await user.get(changes))).not.toContain(SECRET);
  });
});
