import { succeed, vamscli } from './run.js';
import { newAsset, newDatabase } from './seed.js';

const databaseId = await newDatabase();
await newAsset(databaseId, 'Pump', { '/cad/pump.glb': 'abc' });
await newAsset(databaseId, '=SUM(1,"2");@pump');
const inDatabase = ['--filters', `str_databaseid:"${databaseId}"`];

test('search assets shows a table, and says how to go on', async () => {
  const { stdout } = await vamscli([
    'search',
    'assets',
    '-q',
    'pump',
    '--size',
    '1',
    ...inDatabase,
  ]);
  expect(stdout).toMatch(/^DATABASE +ASSET +NAME +TYPE +TAGS\n\S+ +\S+ +Pump +\.glb\n\n/);
  expect(stdout).toContain('Found 2 assets; --from 1 shows more');
});

test('search files takes filters as JSON', async () => {
  const filters = JSON.stringify([{ term: { str_databaseid: databaseId } }]);
  const { hits } = await succeed(['search', 'files', '--filters', filters, '--sort-field=str_key']);
  expect(hits.hits).toMatchObject([{ _source: { str_key: '/cad/pump.glb', num_filesize: 3 } }]);
});

test('search simple writes CSV in which no name is a formula', async () => {
  const flags = ['-d', databaseId, '--asset-name', '=*', '--output-format', 'csv'];
  const [heading, row] = (await vamscli(['search', 'simple', ...flags])).stdout.split('\n');
  expect(heading).toMatch(/^_rectype,str_databaseid,str_assetid,str_assetname,/);
  expect(row).toContain(`,"'=SUM(1,""2"");'@pump",`);
});

test('search mapping lists the fields', async () => {
  const { stdout } = await vamscli(['search', 'mapping']);
  expect(stdout).toMatch(/^file_index +num_filesize +long$/m);
});
