import { randomBytes } from 'node:crypto';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { eventually } from '#test/eventually';
import { Api, assetPath, sha256, streamPath, unique } from '../support/api.js';
import { PASSWORD, signedInUser } from '../support/users.js';
import { expectAccessible, open } from './browser.js';
import { button, drop } from './controls.js';

const api = new Api();
const databaseId = await api.createDatabase();
const scratch = await mkdtemp(join(tmpdir(), 'vams-asset-'));
afterAll(() => rm(scratch, { recursive: true }));

const LONG_WALK_MS = 180_000;
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==',
  'base64',
);
const image = { name: 'Cover.PNG', mimeType: 'image/png', buffer: PNG };

const addressOf = ({ assetId }) => `/databases/${databaseId}/assets/${assetId}`;
const row = (page, path) => page.locator(`[role=treeitem][data-key=${JSON.stringify(path)}]`);
const viewer = (page) => page.locator('[data-viewer-state=ready]');
const tab = (page, name) => page.getByRole('tab', { name }).click();
const pick = (page, name) => page.getByRole('menuitem', { name, exact: true }).click();
const keysOf = async (asset) => (await api.listFiles(asset)).map(({ key }) => key);
const settles = (read, expected) => eventually(async () => expect(await read()).toEqual(expected));
const valuesAt = async (path) =>
  Object.fromEntries(
    (await api.get(path)).metadata.map((item) => [item.metadataKey, item.metadataValue]),
  );

async function act(page, path, item) {
  await row(page, path).click({ button: 'right' });
  await pick(page, item);
}

/** Fills in the open dialog, sends it, and waits for it to close. */
async function submit(page, action, fields = {}) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) {
    await dialog
      .getByLabel(label, { exact: true })
      .and(page.locator('input, textarea'))
      .fill(value);
  }
  await button(dialog, action).dispatchEvent('click');
  await dialog.waitFor({ state: 'detached' });
}

async function choose(page, field, option, typed) {
  const input = page.getByRole('combobox', { name: field, exact: true });
  await (typed ? input.fill(typed) : input.click());
  await page.getByRole('option', { name: option }).click();
}

async function chooseFiles(page, click, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()]);
  await chooser.setFiles(files);
}

async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent('download'), click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

async function folderOf(name, files) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(scratch, name, path)), { recursive: true });
    await writeFile(join(scratch, name, path), content);
  }
  return join(scratch, name);
}

test('a dropped folder keeps odd names and empty files, and its refusals are named', async () => {
  const files = {
    '零件 🔩 #1 100% a+b?.txt': 'odd',
    'it\'s "<img src=x>"': 'no extension',
    'u\u0308.txt': 'decomposed',
    'Box With Spaces/empty.txt': '',
    'parts/sub/a.txt': 'deep',
    'parts/sub/b.txt': 'one of six with a part, for four at once',
    'README.md': 'Read me first',
  };
  const unwanted = { 'setup.exe': 'x', tool: '\x7fELF\x02\x01', '.DS_Store': 'x' };
  const asset = await api.createAsset(databaseId);
  const page = await open(addressOf(asset));
  await button(page, 'Choose a folder').waitFor();
  await drop(
    page,
    page.getByText('No files yet'),
    await folderOf('kit', { ...files, ...unwanted }),
  );

  const tray = page.getByRole('region', { name: 'Uploads' });
  await tray.getByText('7 files uploaded, 2 refused').waitFor();
  expect(await tray.getByLabel('Refused files').getByRole('listitem').allInnerTexts()).toEqual([
    '"/kit/setup.exe" has the blocked extension .exe',
    '"/kit/tool" is blocked, because its content is a Linux program',
  ]);
  const stored = Object.fromEntries(
    Object.entries(files).map(([path, text]) => [`kit/${path.normalize()}`, text]),
  );
  await viewer(page).getByText('Read me first').waitFor();
  await expectAccessible(page);

  const odd = '/kit/零件 🔩 #1 100% a+b?.txt';
  await row(page, odd).click();
  await viewer(page).getByText('odd', { exact: true }).waitFor();
  expect(new URL(page.url()).searchParams.get('file')).toBe(odd);
  // Browsers replace what Windows allows in no name.
  const single = await downloaded(page, () => act(page, odd, 'Download'));
  expect(single).toEqual({ name: '零件 🔩 #1 100% a+b_.txt', bytes: Buffer.from('odd') });
  const zip = await downloaded(page, () => act(page, '/kit/', 'Download as ZIP'));
  const members = Object.entries(unzipSync(zip.bytes)).filter(([name]) => !name.endsWith('/'));
  expect(
    Object.fromEntries(members.map(([name, bytes]) => [name, Buffer.from(bytes).toString()])),
  ).toEqual(stored);

  // The other spelling of a name, dropped on a row, is a new version in that row's folder.
  await drop(
    page,
    row(page, odd),
    join(await folderOf('again', { '\u00fc.txt': 'composed' }), '\u00fc.txt'),
  );
  await tray.getByText('1 file uploaded').waitFor();
  expect(await keysOf(asset)).toHaveLength(7);
  expect(String(await api.bytes(streamPath(asset, '/kit/\u00fc.txt')))).toBe('composed');
});

test('an upload outlasts a lost connection and a reload, and sends no part twice', async () => {
  const bytes = randomBytes(2 * 8 * 1024 ** 2 + 5);
  const folder = await folderOf('large', {
    'scan.bin': bytes,
    'note.bin': 'note',
    'late.bin': 'late',
  });
  const asset = await api.createAsset(databaseId);
  const page = await open(addressOf(asset), { tolerate: /ERR_INTERNET_DISCONNECTED/ });
  page.on('dialog', (leaving) => leaving.accept());
  const tray = page.getByRole('region', { name: 'Uploads' });
  const upload = async (name) => {
    await button(page, 'Upload').click();
    await chooseFiles(page, () => pick(page, 'Upload files'), join(folder, name));
  };

  const partOf = (request) => {
    const claims = new URL(request.url()).searchParams.get('token').split('.')[1];
    return JSON.parse(Buffer.from(claims, 'base64url')).ticket.number;
  };
  const admitted = new Set([1]);
  const sent = [];
  const answers = [];
  await page.route('**/signed/parts?*', async (route, request) => {
    if (admitted.has(partOf(request))) {
      sent.push(partOf(request));
      answers.push(request.response());
      return route.continue();
    }
    // The line breaks only once the admitted parts are through.
    await eventually(() => expect(sent.length).toBeGreaterThanOrEqual(admitted.size));
    await Promise.all(answers);
    return route.abort('internetdisconnected');
  });

  await upload('scan.bin');
  await tray.getByText('The connection was lost at 8.39 MB of 16.8 MB').waitFor();
  await page.getByRole('navigation').getByRole('link', { name: 'My API keys' }).click();
  admitted.add(2);
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await tray.getByText('The connection was lost at 16.8 MB of 16.8 MB').waitFor();

  await page.goto(`/app${addressOf(asset)}`);
  admitted.add(3);
  await upload('scan.bin');
  await tray.getByText('1 file uploaded').waitFor();
  expect(sent).toEqual([1, 2, 3]);
  expect(await api.listFiles(asset)).toMatchObject([{ key: '/scan.bin', sha256: sha256(bytes) }]);

  await button(tray, 'Close the uploads').click();
  admitted.clear();
  const starting = page.waitForResponse('**/uploads');
  await upload('note.bin');
  const { uploadId } = await (await starting).json();
  await tray.getByText('The connection was lost').waitFor();
  await button(tray, 'Cancel').click();
  await settles(async () => (await api.get(`/uploads/${uploadId}`)).status, 'aborted');
  await page.unrouteAll({ behavior: 'wait' });
  await button(tray, 'Try again').click();
  await tray.getByText('1 file uploaded').waitFor();
  expect(await keysOf(asset)).toEqual(['/note.bin', '/scan.bin']);

  // The page never learns that an upload was completed, and its file is then deleted.
  await page.route('**/complete', (route) => void route.fetch());
  await upload('late.bin');
  await settles(async () => (await keysOf(asset))[0], '/late.bin');
  await api.call('DELETE', `${assetPath(asset)}/deleteFile?key=/late.bin`);
  await page.reload();
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await upload('late.bin');
  await tray.getByText('1 file uploaded').waitFor();
  expect(await keysOf(asset)).toContain('/late.bin');
});

test(
  'files are found, changed and reverted from the tree',
  async () => {
    const many = Object.fromEntries(
      Array.from({ length: 60 }, (_, n) => [`/logs/run ${n + 1}.log`, `run ${n + 1}`]),
    );
    const asset = await api.createAsset(databaseId, {
      files: { '/a.txt': 'first draft', '/b.txt': 'b', '/c.txt': 'c', ...many },
    });
    await api.upload(asset, { '/a.txt': 'second draft' });
    const other = await api.createAsset(databaseId, { assetName: unique('Other') });
    const page = await open(addressOf(asset));
    await viewer(page).getByText('second draft').waitFor();
    const rootFiles = async () => (await keysOf(asset)).filter((key) => !key.startsWith('/logs/'));
    const press = async (...keys) => {
      for (const key of keys) await page.getByRole('tree').press(key);
    };

    // Names sort as people count, and only the rows in view are drawn.
    await press('Home', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'Enter');
    await viewer(page).getByText('run 2', { exact: true }).waitFor();
    expect(await page.getByRole('treeitem').count()).toBeLessThan(45);
    await press('ArrowLeft', 'ArrowLeft');
    await page.getByLabel('Filter the files').fill('RUN 6');
    await page.getByText('7 of 63 files').waitFor();
    await press('Control+a', 'Delete');
    await submit(page, 'Archive');
    expect(await keysOf(asset)).toHaveLength(56);
    await button(page, 'Clear the filter').click();

    await button(page, 'Options for the files').click();
    await pick(page, 'Show archived files');
    await page.getByText('63 files').waitFor();
    await act(page, '/logs/', 'Restore');
    await submit(page, 'Restore');
    expect(await keysOf(asset)).toHaveLength(63);
    await act(page, '/logs/', 'Delete');
    await page.getByText('“logs”, with 60 files, will be deleted for good').waitFor();
    await submit(page, 'Delete');
    await viewer(page).getByText('second draft').waitFor();

    await button(page, 'Options for the files').click();
    await pick(page, 'New folder');
    await submit(page, 'Create', { Name: 'docs' });
    await row(page, '/docs/').waitFor();
    await row(page, '/b.txt').click();
    await press('F2');
    await page.getByLabel('Name', { exact: true }).fill('b.exe');
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').getByText('blocked extension').waitFor();
    await submit(page, 'Rename', { Name: 'bee.txt' });
    await row(page, '/bee.txt').waitFor();
    await row(page, '/c.txt').click({ modifiers: ['Control'] });
    await row(page, '/bee.txt').click({ modifiers: ['Control'] });
    await act(page, '/c.txt', 'Move');
    await submit(page, 'Move', { 'To the folder': 'docs' });
    expect(await rootFiles()).toEqual(['/a.txt', '/docs/', '/docs/bee.txt', '/docs/c.txt']);
    await row(page, '/docs/bee.txt').and(page.locator('[aria-current]')).waitFor();

    await act(page, '/docs/', 'Copy');
    const { assetName } = await api.get(assetPath(other));
    await choose(page, 'To the asset', assetName, assetName);
    await submit(page, 'Copy');
    expect(await keysOf(other)).toEqual(expect.arrayContaining(['/docs/bee.txt', '/docs/c.txt']));

    await act(page, '/a.txt', 'Details and history');
    const details = page.getByRole('complementary', { name: 'File details' });
    await details.getByText(sha256('second draft')).waitFor();
    await button(details, 'Edit attributes').click();
    await details.getByLabel('Name of the new field').fill('source');
    await details.getByLabel('source', { exact: true }).fill('scan');
    await button(details, 'Save').click();
    await settles(
      () => valuesAt(`${assetPath(asset)}/metadata/file?filePath=/a.txt&type=attribute`),
      { source: 'scan' },
    );
    await chooseFiles(page, () => button(details, 'Choose an image').click(), image);
    await details.getByAltText('The preview').waitFor();
    await details.getByText('11 B').click();
    await viewer(page).getByText('first draft').waitFor();
    await expectAccessible(page);

    await button(page, 'Share').click();
    await button(page, 'Make a download link').click();
    const link = await page.getByRole('textbox', { name: 'Download link' }).inputValue();
    expect(await (await fetch(link)).text()).toBe('first draft');
    expect(await page.getByRole('textbox', { name: 'Address' }).inputValue()).toBe(page.url());
    await page.keyboard.press('Escape');
    await button(page, 'Revert to it').click();
    await submit(page, 'Revert');
    expect(String(await api.bytes(streamPath(asset, '/a.txt')))).toBe('first draft');

    await act(page, '/docs/c.txt', 'Set the primary type');
    await submit(page, 'Save', { Type: 'primary' });
    await page.goto(`/app${addressOf(asset)}`);
    await row(page, '/docs/c.txt').and(page.locator('[aria-current]')).waitFor();
  },
  LONG_WALK_MS,
);

test(
  'metadata, versions, links and the asset itself are managed',
  async () => {
    const schemaDatabase = await api.createDatabase();
    const field = (metadataFieldKeyName, metadataFieldValueType, more) => ({
      metadataFieldKeyName,
      metadataFieldValueType,
      ...more,
    });
    await api.post('/metadataschema', {
      databaseId: schemaDatabase,
      metadataSchemaEntityType: 'assetMetadata',
      schemaName: 'Parts',
      fields: {
        fields: [
          field('mass', 'number', { required: true }),
          field('finish', 'inline_controlled_list', { controlledListKeys: ['raw', 'painted'] }),
          field('centre', 'xyz'),
          field('released', 'date'),
          field('certified', 'boolean'),
        ],
      },
    });
    const tag = unique('tag');
    await api.createTags([tag]);
    const [wheelName, carName] = [unique('Wheel'), unique('Car')];
    const asset = await api.createAsset(schemaDatabase, {
      assetName: 'Axle',
      files: { '/a.txt': 'old text', '/gone.txt': 'g' },
    });
    const wheel = await api.createAsset(databaseId, { assetName: wheelName });
    await api.createAsset(databaseId, { assetName: carName });
    const page = await open(`/databases/${schemaDatabase}/assets/${asset.assetId}?tab=details`);
    const input = (name) => page.getByLabel(name, { exact: true }).and(page.locator('input'));

    await page.getByText('Required, but not set').waitFor();
    await button(page, 'Edit metadata').click();
    await input('mass').fill('heavy');
    await choose(page, 'finish', 'painted');
    await choose(page, 'certified', 'Yes');
    for (const [axis, value] of Object.entries({ x: '1', y: '-2.5', z: '0' }))
      await input(`centre: ${axis}`).fill(value);
    await input('released').fill('2026-03-31');
    await button(page, 'Add a field').click();
    await input('Name of the new field').fill('note');
    await input('note').fill('<b>bold</b>');
    await button(page, 'Save').click();
    await page.getByText('"heavy" is not a number').waitFor();
    await expectAccessible(page);
    await input('mass').fill('009.50');
    await button(page, 'Save').click();
    await page.getByText('<b>bold</b>').waitFor();
    const metadata = {
      mass: '009.50',
      finish: 'painted',
      centre: '{"x":1,"y":-2.5,"z":0}',
      released: '2026-03-31',
      certified: 'true',
    };
    const metadataPath = `${assetPath(asset)}/metadata`;
    expect(await valuesAt(metadataPath)).toEqual({ ...metadata, note: '<b>bold</b>' });

    await tab(page, 'Versions');
    await button(page, 'New version').click();
    await submit(page, 'Create', { Comment: 'As released', 'Alias (optional)': 'rev-A' });
    await api.upload(asset, { '/a.txt': 'newer text', '/new.txt': 'n' });
    await api.post(`${assetPath(asset)}/moveFile`, {
      sourcePath: '/gone.txt',
      destinationPath: '/moved.txt',
    });

    // What someone else adds meanwhile survives an edit that changes one key and removes another.
    await tab(page, 'Details');
    await button(page, 'Edit metadata').click();
    await api.call('PUT', metadataPath, {
      metadata: [{ metadataKey: 'theirs', metadataValue: 't' }],
    });
    await input('mass').fill('10');
    await button(page, 'Remove note').click();
    await button(page, 'Save').click();
    await settles(() => valuesAt(metadataPath), { ...metadata, mass: '10', theirs: 't' });
    await chooseFiles(page, () => button(page, 'Choose an image').click(), image);
    await page.getByAltText('The preview').waitFor();
    await button(page, 'Remove the preview').click();
    await page.getByAltText('The preview').waitFor({ state: 'detached' });
    await button(page, 'Generate').click();
    await page.getByText('The asset has nothing to preview').waitFor();
    await api.upload(asset, { '/dot.png': PNG });
    await button(page, 'Generate').click();
    await page.getByAltText('The preview').waitFor();
    await tab(page, 'Files');
    await row(page, '/dot.png').locator('img').waitFor();
    await api.call('DELETE', `${assetPath(asset)}/deleteFile?key=/dot.png`);
    await page.reload();

    await tab(page, 'Versions');
    await page.getByText('rev-A').waitFor();
    await button(page, 'Compare').click();
    const differences = page.getByRole('table', { name: 'Differences' }).locator('tbody tr');
    await differences.first().waitFor();
    expect(
      (await differences.allInnerTexts()).map((text) => text.trim().split(/\s+/).join(' ')),
    ).toEqual([
      'Changed File /a.txt 8 B 10 B',
      'Removed File /gone.txt 1 B',
      'Added File /moved.txt 1 B',
      'Added File /new.txt 1 B',
      'Changed Metadata mass 009.50 10',
      'Removed Metadata note <b>bold</b>',
      'Added Metadata theirs t',
    ]);
    await page.keyboard.press('Escape');
    await page.getByRole('link', { name: 'Version 1' }).click();
    await viewer(page).getByText('old text').waitFor();
    await row(page, '/gone.txt').click();
    await viewer(page).getByText('g', { exact: true }).waitFor();
    await button(page, 'Revert to it').click();
    await page.getByLabel('Also revert the metadata').check();
    await submit(page, 'Revert');
    expect(await keysOf(asset)).toEqual(['/a.txt', '/gone.txt']);
    expect((await valuesAt(metadataPath)).mass).toBe('009.50');

    await tab(page, 'Links');
    for (const [opener, name, alias] of [
      ['Add a part', wheelName, 'left'],
      ['Add a part', wheelName, 'right'],
      ['Add to an assembly', carName, ''],
    ]) {
      await button(page, opener).click();
      await choose(page, 'Other asset', name, name);
      await submit(page, 'Link', { 'Alias (optional)': alias });
    }
    await page.getByRole('treeitem', { name: 'left' }).click();
    await button(page, 'Edit link metadata').click();
    await input('Name of the new field').fill('torque');
    await input('torque').fill('120');
    await button(page, 'Save').click();
    const { children } = await api.get(`${assetPath(asset)}/asset-links`);
    const left = children.find(({ assetLinkAliasId }) => assetLinkAliasId === 'left');
    await settles(() => valuesAt(`/asset-links/${left.assetLinkId}/metadata`), { torque: '120' });
    await expectAccessible(page);
    await page.getByRole('link', { name: wheelName }).click();
    await tab(page, 'Links');
    const car = page.getByRole('row', { name: carName }).getByRole('cell');
    await car.first().waitFor();
    expect((await car.allInnerTexts()).slice(1, 3)).toEqual(['2', '2']);
    await button(page, 'Actions for the link with Axle').click();
    await page.getByRole('menuitem', { name: 'Remove the link' }).first().click();
    await submit(page, 'Remove');
    expect((await api.get(`${assetPath(wheel)}/asset-links`)).parents).toHaveLength(1);

    const manage = async (item) => {
      await button(page, 'Actions for the asset').click();
      await pick(page, item);
    };
    await manage('Edit');
    await choose(page, 'Tags', tag, tag);
    await submit(page, 'Save', { Name: 'Rim' });
    await page.getByRole('heading', { name: 'Rim' }).waitFor();
    expect((await api.get(assetPath(wheel))).tags).toEqual([tag]);
    await manage('Archive');
    await submit(page, 'Archive', { 'Reason (optional)': 'Superseded' });
    await page.getByText('Superseded').waitFor();
    await button(page, 'Restore').click();
    await manage('Delete');
    await submit(page, 'Delete');
    await page.waitForURL(`**/databases/${databaseId}`);
    expect((await api.send('GET', `${assetPath(wheel)}?showArchived=true`)).status).toBe(404);
  },
  LONG_WALK_MS,
);

test('a reader is offered no change, and is told what cannot be shown', async () => {
  const asset = await api.createAsset(databaseId, { files: { '/a.txt': 'for reading' } });
  const { userId } = await api.createHolder([
    await api.createTemplateRole('database-readonly', { DATABASE_ID: databaseId }),
  ]);
  await signedInUser(api, userId);
  const page = await open('/nowhere', { user: { userId, password: PASSWORD } });
  const rights = page.waitForResponse((response) =>
    response.request().postData()?.includes('deleteFile'),
  );
  await page.goto(`/app${addressOf(asset)}?inspect=1`);
  await rights;
  await viewer(page).getByText('for reading').waitFor();
  await page.getByRole('region', { name: 'Attributes' }).getByText('None yet').waitFor();
  await button(page, 'Actions').click();
  await page.getByRole('menu').waitFor();
  expect(await page.getByRole('menuitem').allInnerTexts()).toEqual([
    'Details and history',
    'Download',
    'Share',
  ]);
  expect(
    await page.getByRole('button', { name: /^(Upload|Edit|Choose|Actions for the asset)/ }).count(),
  ).toBe(0);
  expect(String((await downloaded(page, () => pick(page, 'Download'))).bytes)).toBe('for reading');

  await api.call('PUT', assetPath(asset), { isDistributable: false });
  await page.reload();
  await page.getByText('This asset is not distributable').waitFor();
  await row(page, '/a.txt').waitFor();
  await page.goto(`/app${addressOf({ assetId: 'missing' })}`);
  await page.getByRole('alert').getByText('Not found').waitFor();
});
