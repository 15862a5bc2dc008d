import { Api, assetPath, EVERY_ROUTE, sha256, unique } from '../support/api.js';

const admin = new Api();
const [parts, hidden] = [await admin.createDatabase(), await admin.createDatabase()];
const [released, secret] = [unique('Released'), unique('secret')];

const pump = await admin.createAsset(parts, {
  assetName: 'Pump',
  description: 'Größe zwei, для насоса',
  tags: [released],
  files: { '/cad/Impeller_AB-1042.STEP': '12345', '/textures/轴承座.png': '1' },
});
const housing = await admin.createAsset(parts, {
  assetName: 'Pump housing AB-10',
  files: { '/housing.glb': '123' },
});
const valve = await admin.createAsset(parts, { assetName: 'Valve', description: 'Fits a pump' });
await admin.createAsset(parts, { assetName: 'Pump X', tags: [secret], files: { '/x.dwg': 'x' } });
const elsewhere = await admin.createAsset(hidden, { assetName: 'Pump', files: { '/y.dwg': 'y' } });

const describeAs = (asset, entries) =>
  admin.post(`${assetPath(asset)}/metadata`, {
    metadata: Object.entries(entries).map(([metadataKey, value]) => ({
      metadataKey,
      metadataValue: String(value),
      metadataValueType: typeof value,
    })),
  });
await describeAs(pump, { material: 'Stainless Steel', mass: 120, 'Part Number': 'P 7' });
await describeAs(housing, { material: 'Nylon', mass: 9.5 });

/** Sees the first three assets alone. */
const reader = await admin.createUser([
  EVERY_ROUTE,
  ['asset', ['GET'], [['databaseId', 'equals', parts]]],
  ['asset', ['GET'], [['tags', 'is_one_of', secret]], 'deny'],
]);

const [PUMP, HOUSING, VALVE] = ['Pump', 'Pump housing AB-10', 'Valve'];
const [STEP, PNG, GLB] = ['/cad/Impeller_AB-1042.STEP', '/textures/轴承座.png', '/housing.glb'];

const labels = ({ hits }) =>
  hits.hits.map(({ _source }) => _source.str_key ?? _source.str_assetname);
const find = async (body, path = '/search') => labels(await reader.post(path, body));
const filter = (query) => ({ filters: [{ query_string: { query } }] });

test("answers AWS's client with every field that it prints", async () => {
  const { took, ...results } = await reader.post('/search', {
    entityTypes: ['file'],
    from: 0,
    size: 100,
    includeArchived: false,
    explainResults: true,
    includeMetadataInSearch: true,
    sort: ['_score'],
    query: 'impeller',
    ...filter(`str_databaseid:"${parts}"`),
  });
  const file = (await admin.listFiles(pump)).find(({ relativePath }) => relativePath === STEP);
  const _source = {
    _rectype: 'file',
    str_databaseid: parts,
    str_assetid: pump.assetId,
    str_assetname: 'Pump',
    str_assettype: 'folder',
    str_bucketid: expect.any(String),
    str_bucketname: 'vams',
    str_bucketprefix: '/',
    list_tags: [released],
    bool_archived: false,
    str_key: STEP,
    str_fileext: 'step',
    num_filesize: 5,
    date_lastmodified: file.lastModified,
    str_etag: sha256('12345'),
    str_s3_version_id: file.versionId,
  };
  const _id = `${parts}#${pump.assetId}#${STEP}`;
  const hit = { _id, _score: 3, _source, explanation: { matched_fields: ['str_key'] } };
  expect(took).toBeGreaterThanOrEqual(0);
  expect(results).toEqual({
    timed_out: false,
    hits: { total: { value: 1, relation: 'eq' }, hits: [hit] },
  });

  const { hits } = await reader.post('/search/simple', { assetName: HOUSING });
  expect(hits.hits[0]._source).toMatchObject({
    _rectype: 'asset',
    str_assetid: housing.assetId,
    str_assettype: '.glb',
    str_description: 'Made by a test',
    bool_isdistributable: true,
    str_asset_version_id: '0',
    MD_: { material: 'Nylon', mass: '9.5' },
  });
});

test.each([
  ['pUMP', [PUMP, HOUSING, VALVE]],
  ['ousin', [HOUSING, GLB]],
  ['ab-104', [STEP]],
  ['housing pump', [HOUSING]],
  ['"housing pump"', []],
  ['GROSSE НАСОС', [PUMP]],
  ['轴承', [PNG]],
  ['Ｖａｌｖｅ*', [VALVE]],
  ['stainless', [PUMP]],
  [released.toLowerCase(), [PUMP]],
  ['p%p', []],
])('the words %s find %j', async (query, expected) => {
  expect(await find({ query })).toEqual(expected);
});

test.each([
  ['str_assetname:housing', [HOUSING, GLB]],
  ['str_assetname:"AB-1"', []],
  ['str_assetname:hous* AND _rectype:asset', [HOUSING]],
  ['str_assetname.keyword:Pump AND NOT _rectype:file', [PUMP]],
  [`list_tags:(${released.toUpperCase()} OR other) AND str_fileext:".PNG"`, [PNG]],
  ['list_tags:releas* -_exists_:str_key', [PUMP]],
  ['str_key:*texture* OR str_assettype:glb', [HOUSING, PNG, GLB]],
  ['num_filesize:{1 TO 5] AND NOT num_filesize:>=5', [GLB]],
  ['date_lastmodified:[* TO 2001-01-01] OR str_description:fits', [VALVE]],
  ['MD_material:"stainless steel" OR MD_.material:ny?on', [PUMP, HOUSING]],
  ['MD_num_mass:[9 TO 100]', [HOUSING]],
  [String.raw`_exists_:MD_Part\ Number`, [PUMP]],
  ['AB_material:*', []],
])('the filter %s finds %j', async (query, expected) => {
  expect((await find(filter(query))).toSorted()).toEqual(expected.toSorted());
});

test.each([
  [{ metadataQuery: 'MD_str_material:Stain* AND Part Number:p 7' }, [PUMP]],
  [{ metadataQuery: 'material:steel OR mass:9.5' }, [HOUSING]],
  [{ metadataQuery: 'mass', metadataSearchMode: 'key' }, [PUMP, HOUSING]],
  [{ metadataQuery: 'mass', metadataSearchMode: 'value' }, []],
  [{ metadataQuery: 'steel', metadataSearchMode: 'value' }, [PUMP]],
  [{ metadataQuery: 'nylon OR part number' }, [PUMP, HOUSING]],
  [{ query: 'nylon', includeMetadataInSearch: false }, []],
  [{ filters: [{ term: { str_fileext: 'glb' } }, { range: { num_filesize: { lte: 3 } } }] }, [GLB]],
  [{ entityTypes: ['asset'], sort: ['MD_mass'] }, [HOUSING, PUMP, VALVE]],
  [{ sort: [{ field: 'num_filesize', order: 'desc' }], from: 1, size: 2 }, [GLB, PNG]],
])('%j finds %j', async (body, expected) => {
  expect(await find(body)).toEqual(expected);
});

test.each([
  [{ assetName: 'Pump', entityTypes: ['asset'] }, [PUMP]],
  [{ assetName: 'pump' }, []],
  [{ assetName: 'Pump h*', databaseId: parts }, [HOUSING, GLB]],
  [{ assetId: valve.assetId }, [VALVE]],
  [{ assetType: '.glb', fileKey: 'housing.glb' }, [GLB]],
  [{ fileExtension: 'step', tags: ['other', released] }, [STEP]],
  [{ metadataKey: 'material', metadataValue: 'nylon' }, [HOUSING]],
  [{ metadataKey: 'Part*' }, [PUMP]],
  [{ databaseId: hidden }, []],
])('the simple search %j finds %j', async (body, expected) => {
  expect(await find(body, '/search/simple')).toEqual(expected);
});

test('every field of the mapping can be filtered and sorted by', async () => {
  const { asset_index, file_index } = (await reader.get('/search')).mappings;
  const fields = { ...asset_index.mappings.properties, ...file_index.mappings.properties };
  expect(fields).toMatchObject({ str_assetname: { type: 'text' }, num_filesize: { type: 'long' } });
  for (const [field, { type }] of Object.entries(fields)) {
    const value = { long: '1', date: '2025-01-31', boolean: 'true' }[type] ?? 'x';
    const any = `${field}:(${value} OR >${value} OR *)`;
    expect(await find({ ...filter(`${any} OR NOT ${any}`), sort: [field] })).toHaveLength(6);
  }
});

test('totals, facets and links tell of nothing hidden', async () => {
  for (const to of [housing, elsewhere]) {
    const from = to === housing ? pump : valve;
    await admin.post('/asset-links', {
      fromAssetDatabaseId: from.databaseId,
      fromAssetId: from.assetId,
      toAssetDatabaseId: to.databaseId,
      toAssetId: to.assetId,
      relationshipType: 'parentChild',
    });
  }
  expect(await find(filter('bool_has_asset_children:true'))).toEqual([PUMP]);

  const { hits, aggregations } = await reader.post('/search', { aggregations: true, size: 1 });
  const buckets = (...pairs) => ({
    buckets: pairs.map(([key, doc_count]) => ({ key, doc_count })),
  });
  expect(hits.total).toEqual({ value: 6, relation: 'eq' });
  expect(aggregations).toEqual({
    str_databaseid: buckets([parts, 6]),
    str_assettype: buckets(['folder', 3], ['.glb', 2], ['none', 1]),
    list_tags: buckets([released, 3]),
    str_fileext: buckets(['glb', 1], ['png', 1], ['step', 1]),
  });
  const capped = await reader.post('/search', {
    entityTypes: ['file'],
    size: 1,
    trackTotalHits: 2,
  });
  expect(capped.hits.total).toEqual({ value: 2, relation: 'gte' });

  const outsider = await admin.createUser([EVERY_ROUTE]);
  expect((await outsider.post('/search', {})).hits.total.value).toBe(0);
  expect((await (await admin.createUser([])).send('POST', '/search', {})).status).toBe(403);
});

test('a write shows in the very next search', async () => {
  const name = unique('gadget');
  const asset = await admin.createAsset(hidden, { files: { [`/${name}.txt`]: 'x' } });
  const count = async (fields) =>
    (await admin.post('/search', { query: name, ...fields })).hits.total.value;
  expect(await count()).toBe(1);
  await admin.call('PUT', assetPath(asset), { assetName: name });
  expect(await count()).toBe(2);
  await admin.call('DELETE', `${assetPath(asset)}/archiveAsset`);
  expect([await count(), await count({ includeArchived: true })]).toEqual([0, 2]);
});

test.each([
  [filter('str_key:a AND colour:red'), 'filters[0], at character 15 ("colour:red")'],
  [{ filters: [{ match_all: {} }] }, 'match_all'],
  [{ filters: [{ range: { num_filesize: { gt: 1e300 } } }] }, '"1e+300" is not a whole number'],
  [filter('a '.repeat(257)), '257 terms'],
  [{ sort: ['colour'] }, 'sort[0]: there is no field "colour"'],
  [{ metadataQuery: ':x' }, 'metadataQuery: ":x" lacks a key'],
  [{ query: 'a\0' }, 'NUL'],
  [{ query: 'a '.repeat(33) }, '33 words'],
  [{ from: 9950 }, 'from + size must be at most 10000'],
  [{ size: 2001 }, 'size (2001)'],
])('bad request %# is refused, naming its fault', async (body, fault) => {
  expect(await reader.send('POST', '/search', body)).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining(fault) },
  });
});

test('the longest and oddest terms are answered', async () => {
  const odd = ['ﷺ'.repeat(1000), '\u0301', '％＿＼', '[[:x:]](?', `${'x'.repeat(2000)}`];
  for (const term of odd) {
    const lucene = ['', 'str_key:', 'MD_a:', 'list_tags:', 'str_assetname:>'].map(
      (field) => `${field}"${term}"`,
    );
    const filters = lucene.map((query) => ({ query_string: { query } }));
    expect(await find({ query: term, filters })).toEqual([]);
  }
});
