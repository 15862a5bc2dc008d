import { filesOf, PNG } from '../api/files-support.js';
import { Api } from '../support/api.js';
import { succeed, vamscli } from './run.js';

const api = new Api();
const databaseId = await api.createDatabase();

async function newAsset(files) {
  const own = filesOf(api, await api.createAsset(databaseId, { files }));
  const file = (command, ...args) => [
    'file',
    command,
    '-d',
    databaseId,
    '-a',
    own.asset.assetId,
    ...args,
  ];
  return { ...own, file };
}

test('files are arranged, archived and deleted', async () => {
  const { file, paths } = await newAsset({ '/d/a.txt': 'a', '/d/b.txt': 'b' });
  const other = await newAsset();
  await succeed(file('create-folder', '-p', 'empty'));
  expect((await vamscli(file('move', '--source', '/d', '--dest', '/e'))).stdout).toBe(
    'Moved /d to /e (2 items)\n',
  );
  await succeed(
    file('copy', '--source', '/e/a.txt', '--dest', '/c.txt', '--dest-asset', other.asset.assetId),
  );
  expect(await other.paths()).toEqual(['/c.txt']);

  await succeed(file('archive', '-p', '/e', '--prefix'));
  await succeed(file('unarchive', '--json-input', '{"file_path": "/e/a.txt"}'));
  const { stdout } = await vamscli(file('list', '--include-archived'));
  expect(stdout).toMatch(/\/e\/a\.txt\n.*\/e\/b\.txt +archived\n.*\/empty\/\n$/);

  expect(await vamscli(file('delete', '-p', '/e', '--prefix'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs --confirm'),
  });
  await succeed(file('delete', '-p', '/e', '--prefix', '--confirm'));
  expect(await paths({ includeArchived: true })).toEqual(['/empty/']);
});

test('a file is reverted, marked and described, and previews are deleted', async () => {
  const { file, ...own } = await newAsset({ '/a.txt': 'first' });
  const { versionId } = await own.info('/a.txt');
  await api.upload(own.asset, { '/a.txt': 'second' });
  await own.upload('assetPreview', '/cover.png', PNG);
  await own.upload('auxiliary', '/a.txt/tile', 'x');

  await succeed(file('revert', '-p', '/a.txt', '--version', versionId));
  expect(await own.text('/a.txt')).toBe('first');
  await succeed(file('set-primary', '-p', '/a.txt', '--type', 'other', '--type-other', 'Scan'));
  const { stdout } = await vamscli(file('info', '-p', '/a.txt', '--include-versions'));
  expect(stdout).toMatch(new RegExp(`Primary: +scan\n.*\n${versionId} +5.0 B`, 's'));

  await succeed(file('delete-preview'));
  expect((await own.send('POST', 'download', { downloadType: 'assetPreview' })).status).toBe(404);
  expect((await succeed(file('delete-auxiliary', '-p', '/a.txt'))).deletedCount).toBe(1);
});
