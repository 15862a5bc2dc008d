import { jest } from '@jest/globals';
import { eventually } from '#test/eventually';
import { ALL_ACTIONS, Api, assetPath, EVERY_ROUTE, putPart, unique } from '../support/api.js';
import { PASSWORD, signedInUser } from '../support/users.js';
import { expectAccessible, open } from './browser.js';
import { button, confirm, field } from './controls.js';

jest.setTimeout(120_000);

const admin = new Api();
const EVERY_PAGE = ['web', ['GET'], [['route__path', 'starts_with', '/']]];
const MARKUP = '<img src=x onerror=alert(1)>';
const pictureOf = (width) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="5"/>`;

const queryOf = (page) => [...new URL(page.url()).searchParams];

async function choose(page, input, name) {
  await input.click();
  await page.getByRole('option', { name, exact: true }).click();
}

async function act(page, of, name) {
  await button(page, `Actions for ${of}`).click();
  await page.getByRole('menuitem', { name }).click();
}

/** The names of the assets and files that are listed, in their order. */
function expectListed(page, names) {
  const links = page.locator('main a[href*="/assets/"]');
  return eventually(async () => expect(await links.allTextContents()).toEqual(names));
}

async function userWith(grants) {
  const { userId } = await admin.createUser([EVERY_PAGE, ...grants]);
  await signedInUser(admin, userId);
  return { userId, password: PASSWORD };
}

function rightsIn(databaseId, actions, types = ['database', 'asset']) {
  return types.map((type) => [type, actions, [['databaseId', 'equals', databaseId]]]);
}

test('with no database, one click stores, assembles and opens the example', async () => {
  const user = await userWith([
    EVERY_ROUTE,
    ...rightsIn('quadcopter', ALL_ACTIONS, ['database', 'asset', 'job']),
  ]);
  const page = await open('/databases', { user });
  await button(page, 'Load the example').waitFor();
  await expectAccessible(page);
  await button(page, 'Load the example').click();
  await page.waitForURL(/quadcopter\/assets\/.+\?file=.+\.glb$/, { timeout: 90_000 });
  await page.locator('[data-viewer]').waitFor();
  const { pathname, searchParams } = new URL(page.url());
  await page.close();

  const glb = await admin.bytes(
    `${assetPath({ databaseId: 'quadcopter', assetId: pathname.split('/').at(-1) })}/download/stream${searchParams.get('file')}`,
  );
  expect(JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12))).meshes).toHaveLength(10);
});

test('a database is made, edited, given an asset by a drop, and deleted', async () => {
  const databaseId = unique('db');
  const page = await open('/databases');
  await button(page, 'New database').click();
  await field(page, 'Name').fill('a b');
  await button(page, 'Create').click();
  await page.getByText('Use 4 to 63 letters').waitFor();
  await field(page, 'Name').and(page.locator(':focus')).waitFor();
  await field(page, 'Name').fill(databaseId);
  await field(page, 'Description').fill(MARKUP);
  await field(page, 'Allowed file types').pressSequentially('TXT,*.md,');
  await expectAccessible(page);
  await confirm(page, 'Create');
  await page.getByText('No assets yet').waitFor();
  await page.getByText(MARKUP).waitFor();

  await act(page, databaseId, 'Edit');
  await page.getByLabel('Allow only metadata').check();
  await confirm(page, 'Save');
  expect(await admin.get(`/database/${databaseId}`)).toMatchObject({
    description: MARKUP,
    restrictFileUploadsToExtensions: '.txt,.md',
    restrictMetadataOutsideSchemas: true,
  });

  await admin.call('PUT', `/database/${databaseId}/metadata`, {
    metadata: [{ metadataKey: 'site', metadataValue: 'Hall 2' }],
  });
  await page.getByRole('tab', { name: 'Metadata' }).click();
  await page.getByText('Hall 2').waitFor();
  await page.goBack();

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['torque to 9 Nm'], 'Fitting.txt'));
    return transfer;
  });
  await page.getByText('Drop files or a folder here').dispatchEvent('drop', { dataTransfer });
  await page.getByText('1 file to upload, 14 B').waitFor();
  await confirm(page, 'Create');
  await page.waitForURL('**/assets/*');
  const [asset] = (await admin.get(`/database/${databaseId}/assets`)).Items;
  expect(asset.assetName).toBe('Fitting');
  const stored = await eventually(() =>
    admin.bytes(`${assetPath(asset)}/download/stream/Fitting.txt`),
  );
  expect(String(stored)).toBe('torque to 9 Nm');

  await admin.call('DELETE', `${assetPath(asset)}/archiveAsset`, {});
  await page.goto(`/app/databases?q=${databaseId}`);
  await act(page, databaseId, 'Delete');
  await confirm(page, 'Delete');
  expect((await admin.send('GET', `/database/${databaseId}`)).status).toBe(404);
});

describe('a catalogue', () => {
  const [word, draft, released] = [unique('word'), unique('draft'), unique('released')];
  let databaseId;

  beforeAll(async () => {
    databaseId = await admin.createDatabase();
    const make = async (assetName, tags, mass, files) => {
      const asset = await admin.createAsset(databaseId, {
        assetName,
        description: word,
        tags,
        files,
      });
      const metadata = [
        { metadataKey: 'Mass: net', metadataValue: mass },
        { metadataKey: 'Finish', metadataValue: `A OR (${assetName})` },
      ];
      await admin.call('PUT', `${assetPath(asset)}/metadata`, { metadata });
      return asset;
    };
    const pump = await make('Pump', [released], '12', {
      '/cad/pump.txt': 'abc',
      '/cad/pump.txt.previewFile.svg': pictureOf(8),
      '/notes.md': 'abcdef',
    });
    await make('Valve', [draft], '9');
    await make(MARKUP, [], '100');
    await admin.call('DELETE', `${assetPath(await make('Worn', [], '1'))}/archiveAsset`, {});

    const {
      uploadId,
      files: [{ relativeKey, partUploadUrls }],
    } = await admin.post('/uploads', {
      ...pump,
      uploadType: 'assetPreview',
      files: [{ relativeKey: '/pump.svg', num_parts: 1 }],
    });
    const ETag = await putPart(partUploadUrls[0].UploadUrl, pictureOf(7));
    await admin.post(`/uploads/${uploadId}/complete`, {
      files: [{ relativeKey, parts: [{ PartNumber: 1, ETag }] }],
    });
  });

  const expectPreviews = (page, widths) =>
    eventually(async () => {
      expect(
        await page.locator('main img').evaluateAll((all) => all.map((img) => img.naturalWidth)),
      ).toEqual(widths);
    });

  test('is shown as thumbnails or a table, sorted, filtered, and with archived assets', async () => {
    const page = await open(`/databases/${databaseId}?sort=name`);
    await expectListed(page, [MARKUP, 'Pump', 'Valve']);
    await expectPreviews(page, [7]);
    await page.getByLabel('Include archived').click();
    await expectListed(page, [MARKUP, 'Pump', 'Valve', 'Worn']);
    await expectAccessible(page);
    await page.getByTitle('Table').click();
    await choose(page, field(page, 'Order'), 'Name, Z to A');
    await field(page, 'Filter assets').fill('valv');
    await expectListed(page, ['Valve']);
    await page.getByRole('table').waitFor();
    expect(Object.fromEntries(queryOf(page))).toEqual({
      archived: '1',
      view: 'table',
      sort: 'name-desc',
      q: 'valv',
    });
  });

  test('is searched from the keyboard, by facets and by metadata, at an address that can be shared', async () => {
    const page = await open('/nowhere');
    await field(page, 'Quick search').waitFor();
    await page.keyboard.press('/');
    await page.keyboard.insertText(word);
    await page.getByRole('option', { name: 'Valve' }).waitFor();
    await page.keyboard.press('Enter');
    await expectListed(page, ['Pump', 'Valve', MARKUP]);

    await page.getByRole('checkbox', { name: draft }).click();
    await expectListed(page, ['Valve']);
    await page.getByRole('checkbox', { name: released }).click();
    await expectListed(page, ['Pump', 'Valve']);

    await button(page, 'Add filter').click();
    await page.getByRole('menuitem', { name: 'By metadata' }).click();
    await field(page, 'Key').fill('Mass: net');
    await page.keyboard.press('Tab');
    await choose(page, field(page, 'Test'), 'is at least');
    await field(page, 'Value').fill('10');
    await confirm(page, 'Add');
    await page.reload();
    await expectListed(page, ['Pump']);
    await expectAccessible(page);
    await button(page, 'Remove Mass: net is at least 10').click();
    await expectListed(page, ['Pump', 'Valve']);

    await button(page, 'Add filter').click();
    await page.getByRole('menuitem', { name: 'By an expression' }).click();
    await field(page, 'Expression').fill('colour:red');
    await button(page, 'Add').click();
    await page.getByText('there is no field "colour"').waitFor();
    await field(page, 'Expression').fill('str_assetname:valve');
    await confirm(page, 'Add');
    await expectListed(page, ['Valve']);

    const visit = (query) =>
      page.evaluate((search) => {
        history.pushState(null, '', search);
        dispatchEvent(new PopStateEvent('popstate'));
      }, `?database=${databaseId}&${query}`);
    for (const [query, names] of [
      ['meta=Finish:is:A OR (Pump)', ['Pump']],
      ['meta=Finish:not:A OR (Pump)', ['Valve', MARKUP]],
      ['meta=Finish:has:(val', ['Valve']],
      ['meta=Mass:: net:max:12', ['Pump', 'Valve']],
      ['meta=Finish:set:', ['Pump', 'Valve', MARKUP]],
      ['kind=file&sort=largest', ['notes.md', 'pump.txt']],
    ]) {
      await visit(query);
      await expectListed(page, names);
    }
    await expectPreviews(page, [8]);

    await page.keyboard.press('Control+k');
    await page.keyboard.insertText(`${word} pump`);
    await page.getByRole('option', { name: 'Pump' }).waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForURL(`**/databases/${databaseId}/assets/*`);
  });
});

test('a reader who may not search still pages through the assets, and is offered no change', async () => {
  const databaseId = await admin.createDatabase();
  await Promise.all(Array.from({ length: 60 }, () => admin.createAsset(databaseId)));
  await admin.createAsset(databaseId, { assetName: 'Last' });
  const user = await userWith([
    ['api', ['GET'], EVERY_ROUTE[2]],
    ['api', ['POST'], [['route__path', 'starts_with', '/auth/']]],
    ...rightsIn(databaseId, ['GET']),
  ]);
  const page = await open(`/databases/${databaseId}`, { user });
  await page.getByText('1–60 of more than 60').waitFor();
  await button(page, 'next page').click();
  await expectListed(page, ['Last']);
  expect(await page.getByRole('button', { name: /New asset|Actions for/ }).count()).toBe(0);
});

test('tag types and tags are made, edited and deleted', async () => {
  const type = unique('type');
  const tag = `${type} new`;
  const page = await open(`/admin/tags?q=${type}`);
  await button(page, 'New tag type').click();
  await field(page, 'Name').fill(type);
  await field(page, 'Description').fill('A stage');
  await confirm(page, 'Create');
  await button(page, 'New tag').click();
  await field(page, 'Name').fill(tag);
  await field(page, 'Description').fill('First');
  await field(page, 'Type').fill(type);
  await page.getByRole('option', { name: type }).click();
  await confirm(page, 'Create');
  await act(page, tag, 'Edit');
  await field(page, 'Description').fill('Second');
  await confirm(page, 'Save');
  await page.getByRole('row', { name: `${tag} ${type} Second` }).waitFor();
  await expectAccessible(page);

  await act(page, tag, 'Delete');
  await confirm(page, 'Delete');
  await page.getByRole('tab', { name: 'Tag types' }).click();
  await act(page, type, 'Delete');
  await confirm(page, 'Delete');
  expect(JSON.stringify(await admin.get('/tag-types'))).not.toContain(type);
});

test('a schema keeps every option, and a dependency follows its field to a new name and place', async () => {
  const databaseId = await admin.createDatabase();
  const stored = async () =>
    (await admin.get(`/metadataschema?databaseId=${databaseId}`)).Items.filter(
      (schema) => schema.databaseId === databaseId,
    );
  const page = await open(`/admin/schemas?q=${databaseId}`);
  const [first, second] = [1, 2].map((place) =>
    page.getByRole('group', { name: `Field ${place}` }),
  );
  const input = (group, label) => group.getByLabel(label, { exact: true }).first();
  await button(page, 'New schema').click();
  await field(page, 'Name').fill('Models');
  await choose(page, field(page, 'Applies to'), 'Files');
  await field(page, 'Database').fill(databaseId);
  await page.getByRole('option', { name: databaseId }).click();
  await field(page, 'File types').pressSequentially('glb,');
  await input(first, 'Key').fill('material');
  await choose(page, input(first, 'Type'), 'Choice');
  await input(first, 'Choices').fill('steel\nbrass, cast\n');
  await choose(page, input(first, 'Default'), 'steel');
  await input(first, 'Required').check();
  await button(page, 'Add a field').click();
  await input(second, 'Key').fill('material');
  await button(page, 'Create').click();
  await page.getByText('This key is taken').waitFor();
  await input(second, 'Key').fill('mass');
  await choose(page, input(second, 'Type'), 'Number');
  await button(second, 'Options').click();
  await choose(page, input(second, 'Depends on'), 'material');
  await input(second, 'Default').fill('heavy');
  await button(page, 'Create').click();
  await page.getByText('Field "mass"').waitFor();
  await expectAccessible(page);
  await input(second, 'Default').fill('1.5');
  await confirm(page, 'Create');

  await act(page, 'Models', 'Edit');
  await input(first, 'Key').fill('alloy');
  await button(first, 'Move down').click();
  await page.getByLabel('Enabled').uncheck();
  await confirm(page, 'Save');
  expect(await stored()).toMatchObject([
    {
      metadataSchemaEntityType: 'fileMetadata',
      fileKeyTypeRestriction: '.glb',
      enabled: false,
      fields: {
        fields: [
          {
            metadataFieldKeyName: 'mass',
            metadataFieldValueType: 'number',
            required: false,
            sequence: 1,
            defaultMetadataFieldValue: '1.5',
            dependsOnFieldKeyName: ['alloy'],
          },
          {
            metadataFieldKeyName: 'alloy',
            metadataFieldValueType: 'inline_controlled_list',
            required: true,
            sequence: 2,
            defaultMetadataFieldValue: 'steel',
            controlledListKeys: ['steel', 'brass, cast'],
          },
        ],
      },
    },
  ]);

  await act(page, 'Models', 'Delete');
  await confirm(page, 'Delete');
  expect(await stored()).toEqual([]);
});
