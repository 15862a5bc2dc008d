import { readFileSync } from 'node:fs';
import { jest } from '@jest/globals';
import { Validator } from '@seriousme/openapi-schema-validator';
import { VamsClient } from '@vams/sdk';
import { describeApi } from '../src/index.js';

const document = JSON.parse(JSON.stringify(describeApi()));
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    ...operation,
    method: method.toUpperCase(),
    path,
  })),
);

test('is valid OpenAPI 3.1, with a name of its own for each operation', async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test('describes exactly the parameters that its paths have', () => {
  for (const { path, parameters = [] } of operations) {
    const described = parameters
      .filter((each) => each.in === 'path')
      .map(({ name }) => `{${name}}`);
    expect([path, new Set(described)]).toEqual([path, new Set(path.match(/{\w+}/g))]);
  }
});

test('the committed copy is current (if not: npm run openapi)', () => {
  const copy = readFileSync(new URL('../../../docs/openapi.json', import.meta.url), 'utf8');
  expect(JSON.parse(copy)).toEqual(document);
});

/** The requests that the SDK makes when each of its methods is called in every likely way. */
async function requestsOfSdk() {
  const requests = new Set();
  const fetch = jest.spyOn(globalThis, 'fetch').mockImplementation(async (url, { method }) => {
    requests.add(`${method} ${new URL(url).pathname.replace(/^\/api\//, '/')}`);
    return new Response('{}', { status: 400 });
  });
  const asset = { databaseId: 'x', assetId: 'x' };
  const ids = { ...asset, jobId: 'x', assetVersionId: 'x', metadataSchemaId: 'x', key: 'x' };
  const firsts = [
    undefined,
    'x',
    {},
    ids,
    asset,
    { databaseId: 'x' },
    { assetLinkId: 'x' },
    { ...asset, filePath: 'x' },
  ];
  for (const resource of Object.values(new VamsClient({ url: 'http://127.0.0.1', retries: 0 }))) {
    const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(resource)).slice(1);
    for (const [name, first] of methods.flatMap((method) =>
      firsts.map((value) => [method, value]),
    )) {
      for (const rest of [[], ['x'], ['x', 'x'], [{}]]) {
        await Promise.try(() => resource[name](first, ...rest)).catch(() => {});
      }
    }
  }
  fetch.mockRestore();
  return [...requests];
}

test('the SDK calls every route that a program would, and no other', async () => {
  // These are for browsers, probes and signed URLs, or repeat a route that the SDK does call.
  const elsewhere = /^(Docs|SignedUrls)_|^Server_(alive|ready)|^Metadata_post/;
  const requests = await requestsOfSdk();
  const matches = ({ method, path }, request) =>
    new RegExp(`^${method} ${path.replaceAll(/{\w+}/g, '[^/]+')}$`).test(request);

  const wanted = operations.filter(
    ({ operationId, method }) => method !== 'HEAD' && !elsewhere.test(operationId),
  );
  const uncalled = wanted.filter((operation) => !requests.some((each) => matches(operation, each)));
  expect(uncalled.map(({ method, path }) => `${method} ${path}`)).toEqual([]);
  expect(
    requests.filter((each) => !operations.some((operation) => matches(operation, each))),
  ).toEqual([]);
});
