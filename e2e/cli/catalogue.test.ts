import { join } from 'node:path';
import { Api } from '../support/api.js';
import { scratch, succeed, vamscli, vamscliJson } from './run.js';
import { admin, newAsset, newDatabase, uniqueName } from './seed.js';

describe('a command line', () => {
  test.each([
    [['databse'], "unknown command 'databse'"],
    [[], 'Name one of the commands'],
    [['database', 'list', '--colour'], "unknown option '--colour'"],
    [['database', 'list', '--page-size', '0'], 'at least 1'],
    [['database', 'create', '-d', 'parts'], '--description is required'],
    [['database', 'create', '--json-input', '{"a"'], 'Cannot read --json-input'],
    [['industry', 'engineering', 'bom', 'bomassemble', '-d', 'parts'], '--json-file'],
  ])('such as %j is refused in JSON', async (args, message) => {
    expect(await vamscliJson(args)).toMatchObject({
      code: 2,
      json: { error: expect.stringContaining(message), error_type: 'invalid', code: 'USAGE' },
    });
  });

  test('can ask for help', async () => {
    expect(await vamscli(['file', 'upload', '--help'])).toEqual({
      code: 0,
      stdout: expect.stringContaining('--recursive'),
      stderr: '',
    });
  });
});

describe('database', () => {
  test('create makes one that list shows, once', async () => {
    const databaseId = uniqueName();
    const create = ['database', 'create', '-d', databaseId, '--description', 'Gears'];
    expect(
      await succeed([...create, '--restrict-file-uploads-to-extensions', '.glb']),
    ).toMatchObject({ databaseId });
    const { Items } = await succeed(['database', 'list', '--auto-paginate']);
    expect(Items).toContainEqual(
      expect.objectContaining({
        databaseId,
        description: 'Gears',
        restrictFileUploadsToExtensions: '.glb',
      }),
    );
    expect(await vamscli(create)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('already exists'),
    });
  });

  test('create reads a file that PowerShell saved', async () => {
    const databaseId = uniqueName();
    const cwd = scratch({
      'in.json': Buffer.from('\uFEFF{"description": "Zahnräder"}\r\n', 'utf16le'),
    });
    await succeed(['database', 'create', '-d', databaseId, '--json-input', 'in.json'], { cwd });
    expect((await admin.databases.get(databaseId)).description).toBe('Zahnräder');
  });

  test('list does not let a description drive the terminal', async () => {
    await newDatabase({ description: 'Red\x1b[31m\nalert' });
    const { stdout } = await vamscli(['database', 'list', '--auto-paginate']);
    expect(stdout).toContain('Red\\u001b[31m\\u000aalert');
    expect(stdout).not.toContain('\x1b');
  });
});

describe('assets', () => {
  test('create takes options, or JSON with options laid over it', async () => {
    const databaseId = await newDatabase();
    await new Api().createTags(['a', 'b']);
    const create = ['asset', 'create', '-d', databaseId, '--name', 'Bolt'];
    const first = await succeed([
      ...create,
      '--description',
      'M6 bolt',
      '--no-distributable',
      '--tags',
      'a, b',
      '--tags',
      'a',
    ]);
    expect(await admin.assets.get({ databaseId, ...first })).toMatchObject({
      assetName: 'Bolt',
      isDistributable: false,
      tags: ['a', 'b'],
    });

    const fields = { assetName: 'Nut', description: 'M8 bolt', isDistributable: true };
    const path = join(scratch({ 'in.json': JSON.stringify(fields) }), 'in.json');
    const second = await succeed([...create, '--json-input', `@${path}`]);
    expect(await admin.assets.get({ databaseId, ...second })).toMatchObject({
      ...fields,
      assetName: 'Bolt',
    });
  });

  test('list pages by hand and by itself, and misses nothing', async () => {
    const databaseId = await newDatabase();
    const names = ['A', 'B', 'C', 'D', 'E'];
    for (const name of names) await newAsset(databaseId, name);
    const list = (...args) => succeed(['assets', 'list', '-d', databaseId, ...args]);

    const first = await list('--auto-paginate', '--page-size', '2', '--max-items', '3');
    expect(first).toMatchObject({ totalItems: 3, pageCount: 2, autoPaginated: true });
    const rest = await list('--starting-token', first.NextToken);
    expect(
      [...first.Items, ...rest.Items]
        .map(({ assetName }) => assetName)
        .toSorted((a, b) => a.localeCompare(b)),
    ).toEqual(names);
    expect(rest.NextToken).toBeUndefined();

    const { stdout, stderr } = await vamscli([
      'assets',
      'list',
      '-d',
      databaseId,
      '--page-size',
      '2',
    ]);
    expect(stdout).toMatch(/^DATABASE +ID +TYPE +NAME\n.+\n.+\n$/);
    expect(stderr).toContain('--starting-token');
  });

  test('list spans the databases, or names one that is missing', async () => {
    const asset = await newAsset(await newDatabase());
    const { Items } = await succeed(['assets', 'list', '--auto-paginate']);
    expect(Items).toContainEqual(expect.objectContaining(asset));
    const missing = uniqueName();
    expect(await vamscliJson(['assets', 'list', '-d', missing])).toMatchObject({
      code: 5,
      json: { error: expect.stringContaining(missing) },
    });
  });
});
