import { rm } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as fc from 'fast-check';
import { requestsFor } from '#test/openapi/requests';
import { freshSettings, spawnServer } from '#test/server';
import { Api, unique } from '../../../e2e/support/api.js';

const REQUESTS_EACH = Number(process.env.VAMS_TEST_REQUESTS ?? 30);

// A server of its own, since these requests make roles, required tags and schemas for everyone.
const settings = await freshSettings();
const server = await spawnServer(settings).ready;
const api = new Api(server.apiKey, server.url);
const document = await api.get('/api/openapi.json');
const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, 'api');

afterAll(async () => {
  await server.stop();
  await rm(settings.VAMS_DATA_DIR, { recursive: true });
});

await api.createAsset(await api.createDatabase(), { tags: ['shared'] });

/** Real things for the requests to name, made anew for each route, since some routes delete. */
async function knownValues() {
  const databaseId = await api.createDatabase();
  // Earlier requests may have made a type of tag required.
  const tags = (await api.get('/tags')).message.Items.map(({ tagName }) => tagName).slice(0, 100);
  const files = { '/a.txt': 'a', '/d/b.txt': 'b' };
  const asset = await api.createAsset(databaseId, { files, tags });
  const other = await api.createAsset(databaseId, { tags });
  const { uploadId } = await api.post('/uploads', { ...asset, key: '/open.txt', numParts: 2 });
  const [{ versionId }] = await api.listFiles(asset);
  const { assetLinkId } = await api.post('/asset-links', {
    fromAssetDatabaseId: databaseId,
    fromAssetId: asset.assetId,
    toAssetDatabaseId: databaseId,
    toAssetId: other.assetId,
    relationshipType: 'parentChild',
  });
  const values = [
    [/databaseId$/i, [databaseId]],
    [/^(to|destination)AssetId$/, [other.assetId]],
    [/assetId$/i, [asset.assetId]],
    [/^assetLinkId$/, [assetLinkId]],
    [/^uploadId$/, [uploadId]],
    [/^(assetVersionId|avid)$/, ['0', '1']],
    [/^(versionId|v)$/, [versionId]],
    [/^destinationPath$/, ['/new.txt', '/e/']],
    [/^(key|relativeKey|prefix|\w*path)$/i, ['/a.txt', '/a.txt', '/d/', '/d/b.txt', '/new/']],
    [/^metadata(Field)?ValueType$/, ['string', 'json', 'number', 'date']],
    [/^(from|to)$/, ['2020-01-01']],
    [/^sha256$/, ['0'.repeat(64)]],
    [/^tags$/, ['shared']],
    [/^folderPath$/, ['/new/']],
    [/^(startingToken|defaultBucketId)$/, ['']],
    [/^(userId|groupId)$/, ['someone']],
    [/name$/i, ['shared', unique('name')]],
  ];
  return (name) => values.find(([pattern]) => pattern.test(name))?.[1];
}

const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => [method.toUpperCase(), path, operation]),
);
const succeeded = new Set();

const validators = new Map();

function validatorOf(schema) {
  const text = JSON.stringify(schema).replaceAll('"#/components', '"api#/components');
  if (!validators.has(text)) validators.set(text, ajv.compile(JSON.parse(text)));
  return validators.get(text);
}

/** What is wrong with an answer, if anything. */
async function faultOf(response, method, { responses }) {
  const text = await response.text();
  if (response.status >= 500) return `${response.status} ${text}`;
  // Node itself refuses a request line that is too long, with no body.
  if (method === 'HEAD' || response.status === 431) return undefined;
  const described = response.ok
    ? responses[response.status]
    : document.components.responses.Failure;
  if (!described) return `${response.status} is not in the document`;
  const schema = described.content?.['application/json']?.schema;
  if (!schema) return undefined;
  const validate = validatorOf(schema);
  return validate(JSON.parse(text)) ? undefined : `${ajv.errorsText(validate.errors)} in ${text}`;
}

test.each(operations)(
  '%s %s answers as documented, and never with a 500',
  async (method, template, operation) => {
    const context = { document, known: await knownValues() };
    const requests = await fc.sample(requestsFor(template, operation, context), {
      seed: crc32(operation.operationId),
      numRuns: REQUESTS_EACH,
    });
    const faults = [];
    for (const { path, body } of requests) {
      const response = await api.fetch(path, { method, body });
      if (response.ok) succeeded.add(operation.operationId);
      const fault = await faultOf(response, method, operation);
      if (fault)
        faults.push(`${fault.slice(0, 300)} for ${path.slice(0, 300)} ${body?.slice(0, 600)}`);
    }
    expect(faults).toEqual([]);
  },
);

test('the requests got past validation, and the server logged no problem', () => {
  expect(succeeded.size).toBeGreaterThan(operations.length * 0.6);
  expect(server.stderr).toBe('');
});
