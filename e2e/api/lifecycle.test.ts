import { eventually } from '#test/eventually';
import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE, streamPath, unique } from '../support/api.js';
import { outcome } from '../support/outcome.js';

const api = new Api();
const databaseId = await api.createDatabase();
const FOR_GOOD = { confirmPermanentDelete: true };
const UNARCHIVE = { confirmUnarchive: true };
const newAsset = { assetName: 'Pump', description: 'A pump', isDistributable: true };

const ids = async (path) =>
  (await api.get(path)).Items.map((item) => item.assetId ?? item.databaseId);
const actions = async (q, count) =>
  (await api.auditEvents({ stream: 'actions', q }, count)).map(({ type }) => type).toReversed();

describe('a database', () => {
  test('changes in the fields that are given, and no others', async () => {
    const id = await api.createDatabase({ restrictFileUploadsToExtensions: '.glb' });
    const path = `/database/${id}`;
    expect(await api.call('PUT', path, { restrictMetadataOutsideSchemas: true })).toMatchObject({
      success: true,
      operation: 'update',
      databaseId: id,
    });
    expect(await api.get(path)).toMatchObject({
      description: 'Made by a test',
      restrictMetadataOutsideSchemas: true,
      restrictFileUploadsToExtensions: '.glb',
    });
    await api.call('PUT', path, { description: 'Gears', restrictFileUploadsToExtensions: '' });
    expect(await api.get(path)).toMatchObject({
      description: 'Gears',
      restrictMetadataOutsideSchemas: true,
      restrictFileUploadsToExtensions: '',
    });

    expect(await outcome(api, 'PUT', path)).toBe('400 INVALID_REQUEST');
    expect(await outcome(api, 'PUT', path, { defaultBucketId: 'x' })).toBe('400 BUCKET_NOT_FOUND');
    expect(await outcome(api, 'PUT', '/database/absent', { description: 'Gears' })).toBe(
      '404 DATABASE_NOT_FOUND',
    );
    expect(await actions(id, 3)).toEqual([
      'database_created',
      'database_updated',
      'database_updated',
    ]);
  });

  test('is deleted once no asset is active, and comes back when it is created again', async () => {
    const id = await api.createDatabase();
    const path = `/database/${id}`;
    const asset = await api.createAsset(id);
    expect(await outcome(api, 'DELETE', path)).toBe('400 DATABASE_NOT_EMPTY');
    await api.call('DELETE', `${assetPath(asset)}/archiveAsset`);
    await api.call('DELETE', path);

    const unarchive = ['PUT', `${assetPath(asset)}/unarchiveAsset`, UNARCHIVE];
    for (const request of [
      ['GET', path],
      ['DELETE', path],
      ['GET', `${path}/assets`],
      ['POST', '/assets', { ...newAsset, databaseId: id }],
      unarchive,
    ]) {
      expect(await outcome(api, ...request)).toBe('404 DATABASE_NOT_FOUND');
    }
    expect(await ids('/database')).not.toContain(id);
    expect(await ids('/database?showDeleted=true')).toContain(id);
    expect(await api.get(`${path}?showDeleted=true`)).toHaveProperty('dateDeleted');

    await api.createDatabase({ databaseId: id, description: 'Again' });
    await api.call(...unarchive);
    expect(await api.get(path)).toMatchObject({ description: 'Again', assetCount: 1 });
  });

  test('is either deleted or gets the asset that races with that', async () => {
    for (let round = 0; round < 8; round++) {
      const id = await api.createDatabase();
      const outcomes = await Promise.all([
        outcome(api, 'POST', '/assets', { ...newAsset, databaseId: id }),
        outcome(api, 'DELETE', `/database/${id}`),
      ]);
      expect([
        ['200', '400 DATABASE_NOT_EMPTY'],
        ['404 DATABASE_NOT_FOUND', '200'],
      ]).toContainEqual(outcomes);
    }
  });
});

describe('an asset', () => {
  test("has the shape that AWS's client shows, from version 0 on", async () => {
    const asset = await api.createAsset(databaseId, newAsset);
    const shown = await api.get(assetPath(asset));
    expect(shown).toEqual({
      ...asset,
      ...newAsset,
      tags: [],
      assetType: 'none',
      status: 'active',
      bucketId: expect.any(String),
      bucketName: expect.any(String),
      assetLocation: { Key: `${asset.assetId}/` },
      currentVersion: {
        Version: '0',
        DateModified: shown.dateCreated,
        Comment: 'Initial version',
        description: 'A pump',
        createdBy: 'admin',
      },
      createdBy: 'admin',
      dateCreated: expect.any(String),
      dateModified: expect.any(String),
    });

    const target = { ...asset, uploadType: 'assetPreview' };
    const { uploadId } = await api.post('/uploads', {
      ...target,
      files: [{ relativeKey: 'front.png', file_size: 0, num_parts: 0 }],
    });
    await api.post(`/uploads/${uploadId}/complete`, {
      ...target,
      files: [{ relativeKey: 'front.png', parts: [] }],
    });
    expect((await api.get(assetPath(asset))).previewLocation.Key).toMatch(/\/front\.png$/);
  });

  test('changes in the fields that are given, and no others', async () => {
    const path = assetPath(await api.createAsset(databaseId, { ...newAsset, tags: ['a', 'b'] }));
    await api.call('PUT', path, { assetName: 'Valve', isDistributable: false });
    const changed = { assetName: 'Valve', description: 'A pump', isDistributable: false };
    expect(await api.get(path)).toMatchObject({ ...changed, tags: ['a', 'b'] });
    await api.call('PUT', path, { tags: [] });
    expect(await outcome(api, 'PUT', path, { colour: 'red' })).toBe('400 INVALID_REQUEST');
    expect(await outcome(api, 'PUT', path, { assetName: 'Lost', tags: [unique('tag')] })).toBe(
      '400 TAG_NOT_FOUND',
    );
    expect(await api.get(path)).toMatchObject({ ...changed, tags: [] });
  });

  test('cannot be made from objects in the bucket', async () => {
    const body = { ...newAsset, databaseId, bucketExistingKey: 'old/pump' };
    expect((await api.send('POST', '/assets', body)).body.message).toContain('not supported');
  });

  test('is out of sight while it is archived, and keeps its files', async () => {
    const own = await api.createDatabase();
    const asset = await api.createAsset(own, { files: { '/a.txt': 'kept' } });
    const path = assetPath(asset);
    expect(await outcome(api, 'PUT', `${path}/unarchiveAsset`, UNARCHIVE)).toBe(
      '400 ASSET_NOT_ARCHIVED',
    );
    expect(
      await api.call('DELETE', `${path}/archiveAsset`, { reason: 'Superseded' }),
    ).toMatchObject({ success: true, operation: 'archive', assetId: asset.assetId });

    expect(await api.send('DELETE', `${path}/archiveAsset`)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining('already archived') },
    });
    for (const request of [
      ['GET', path],
      ['PUT', path, newAsset],
      ['GET', streamPath(asset, '/a.txt')],
      ['POST', '/uploads', { ...asset, key: '/b.txt' }],
    ]) {
      expect(await outcome(api, ...request)).toBe('404 ASSET_NOT_FOUND');
    }
    expect(await ids(`/database/${own}/assets`)).toEqual([]);
    expect((await api.get(`/database/${own}`)).assetCount).toBe(0);
    expect(await ids(`/database/${own}/assets?showArchived=true`)).toEqual([asset.assetId]);
    expect(await api.get(`${path}?showArchived=true`)).toMatchObject({
      status: 'archived',
      archivedBy: 'admin',
      archivedReason: 'Superseded',
    });

    expect(await outcome(api, 'PUT', `${path}/unarchiveAsset`)).toBe('400 INVALID_REQUEST');
    await api.call('PUT', `${path}/unarchiveAsset`, UNARCHIVE);
    expect(await api.get(path)).not.toHaveProperty('archivedReason');
    expect(String(await api.bytes(streamPath(asset, '/a.txt')))).toBe('kept');
    expect(await actions(asset.assetId, 3)).toEqual([
      'asset_created',
      'asset_archived',
      'asset_unarchived',
    ]);
  });

  test('that has no preview is wholly gone when deleted, bytes included', async () => {
    const asset = await api.createAsset(databaseId, { files: { '/a.txt': 'secret' } });
    const path = assetPath(asset);
    const { downloadUrl } = await api.post(`${path}/download`, {
      downloadType: 'assetFile',
      key: '/a.txt',
    });
    expect(await (await fetch(downloadUrl)).text()).toBe('secret');
    expect(await api.send('DELETE', `${path}/deleteAsset`)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining('confirm') },
    });

    await api.call('DELETE', `${path}/archiveAsset`);
    await api.call('DELETE', `${path}/deleteAsset`, FOR_GOOD);
    expect(await outcome(api, 'GET', `${path}?showArchived=true`)).toBe('404 ASSET_NOT_FOUND');
    expect(await outcome(api, 'DELETE', `${path}/deleteAsset`, FOR_GOOD)).toBe(
      '404 ASSET_NOT_FOUND',
    );
    await api.createAsset(databaseId, asset);
    expect(await api.listFiles(asset)).toEqual([]);
    await eventually(async () => expect((await fetch(downloadUrl)).status).toBe(404));
  });
});

describe('tier 2', () => {
  const inDatabase = [['databaseId', 'equals', databaseId]];

  test('lets a reader change nothing', async () => {
    const path = assetPath(await api.createAsset(databaseId));
    const reader = await api.createUser([
      EVERY_ROUTE,
      ['database', ['GET'], inDatabase],
      ['asset', ['GET'], inDatabase],
    ]);
    for (const request of [
      ['PUT', `/database/${databaseId}`, { description: 'Gears' }],
      ['DELETE', `/database/${databaseId}`],
      ['PUT', path, newAsset],
      ['DELETE', `${path}/archiveAsset`],
      ['PUT', `${path}/unarchiveAsset`, UNARCHIVE],
      ['DELETE', `${path}/deleteAsset`, FOR_GOOD],
    ]) {
      expect(await outcome(reader, ...request)).toBe('403 OBJECT_FORBIDDEN');
    }
  });

  test('holds for an asset both before and after a change', async () => {
    const locked = assetPath(await api.createAsset(databaseId, { tags: ['locked'] }));
    const open = assetPath(await api.createAsset(databaseId));
    const user = await api.createUser([
      EVERY_ROUTE,
      ['asset', ALL_ACTIONS, inDatabase],
      ['asset', ['PUT'], [['tags', 'is_one_of', 'locked']], 'deny'],
    ]);
    expect(await outcome(user, 'PUT', locked, { tags: [] })).toBe('403 OBJECT_FORBIDDEN');
    expect(await outcome(user, 'PUT', open, { tags: ['locked'] })).toBe('403 OBJECT_FORBIDDEN');
    expect(await outcome(user, 'PUT', open, { assetName: 'Mine' })).toBe('200');
  });
});
