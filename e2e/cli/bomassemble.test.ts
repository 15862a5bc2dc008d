import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { boxCorners, boxGlb } from '#test/gltf/build';
import { deviation, translation, worldVertices } from '#test/gltf/geometry';
import { defaultScene, readModel } from '#test/gltf/read';
import { validatorErrors } from '#test/gltf/validate';
import { scratch, vamscli, vamscliJson } from './run.js';
import { admin, bomOf, newAsset, newDatabase, storedBytes, storedPaths } from './seed.js';

const ROW_MAJOR = [1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const ONE_BOX = bomOf([
  [1, 'group'],
  [2, 'Box', 1, translation(0, 2, 0)],
]);

let databaseId, box;

beforeAll(async () => {
  databaseId = await newDatabase();
  box = await newAsset(databaseId, 'Box', { '/cad/box.glb': boxGlb() });
});

/** Runs in a folder with the BOM, and with a temporary folder of its own. */
async function assemble(bom, args = [], { run = vamscliJson, ...options } = {}) {
  const [cwd, temp] = [scratch({ 'product.json': bom }), scratch()];
  const command = [
    'industry',
    'engineering',
    'bom',
    'bomassemble',
    '-j',
    'product.json',
    '-d',
    databaseId,
  ];
  const outcome = await run([...command, ...args], { cwd, env: { TMPDIR: temp }, ...options });
  return { ...outcome, cwd, temp, glb: outcome.json?.assemblies?.[0].combined_glb_path };
}

const verticesOf = async (path) => worldVertices(defaultScene(await readModel(path)));
const filesIn = (folder) =>
  new Set(
    readdirSync(folder, { recursive: true }).filter((path) =>
      statSync(join(folder, path)).isFile(),
    ),
  );

test('the row-major example moves its part by 0.5 along X', async () => {
  const { code, json, stderr, temp, glb } = await assemble(
    bomOf([
      ['1', 'group'],
      ['2', 'Box', '1', ROW_MAJOR],
    ]),
  );
  expect(code).toBe(0);
  expect(await validatorErrors(glb)).toEqual([]);
  expect(
    deviation(
      await verticesOf(glb),
      boxCorners().map(([x, y, z]) => [x + 0.5, y, z]),
    ),
  ).toBe(0);

  const folder = dirname(glb);
  expect([dirname(folder), basename(folder)]).toEqual([
    temp,
    expect.stringMatching(/^bomassemble_\d{8}_\d{6}$/),
  ]);
  expect(readdirSync(folder)).toEqual(['group_root_1_combined.glb', 'vams-build.json']);
  const { size } = statSync(glb);
  expect(json).toEqual({
    status: 'success',
    bom_json_file: 'product.json',
    database_id: databaseId,
    total_nodes: 2,
    total_sources: 2,
    root_nodes_processed: 1,
    assemblies: [
      {
        root_node_id: '1',
        root_source: 'group',
        combined_glb_path: glb,
        combined_glb_size: size,
        combined_glb_size_formatted: expect.stringMatching(/^\d+\.\d K?B$/),
      },
    ],
    temporary_directory: folder,
    optimization: expect.any(String),
    job_id: expect.any(String),
    build_record_path: join(folder, 'vams-build.json'),
    matrix_layout: 'row-major',
    warnings: [expect.stringContaining('row-major')],
  });
  expect(stderr).toContain(`Warning: ${json.warnings[0]}`);
  expect(await Array.fromAsync(admin.jobs.all(databaseId))).toContainEqual(
    expect.objectContaining({ jobId: json.job_id, status: 'succeeded' }),
  );
});

test('people are told the layout, and the path of a GLB for each root', async () => {
  const bom = bomOf([
    [1, 'Box'],
    ['../2', 'Box', undefined, translation(1, 0, 0)],
  ]);
  const { stdout, cwd, temp } = await assemble(bom, ['--local-path', 'new/out'], { run: vamscli });
  expect(stdout).toContain('column-major');
  const paths = stdout.match(/\/.*\.glb$/gm);
  expect(paths.map((path) => [existsSync(path), dirname(dirname(path))])).toEqual([
    [true, join(cwd, 'new/out')],
    [true, join(cwd, 'new/out')],
  ]);
  expect(new Set(paths).size).toBe(2);
  expect(readdirSync(temp)).toEqual([]);
});

test('--matrix-layout settles a rotation, which fits both layouts', async () => {
  const quarterTurn = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const { glb } = await assemble(bomOf([[1, 'Box', null, quarterTurn]]), [
    '--matrix-layout',
    'row-major',
  ]);
  expect(
    deviation(
      await verticesOf(glb),
      boxCorners().map(([x, y, z]) => [-y, x, z]),
    ),
  ).toBeLessThan(1e-6);
});

test('a BOM gives the same bytes however it was saved', async () => {
  await newAsset(databaseId, 'Вал', { '/shaft.glb': boxGlb() });
  const bom = bomOf([[1, 'Вал']]);
  const cyrillic = Buffer.from(bom.replace(/Вал/g, '\xc2\xe0\xeb'), 'latin1');
  const runs = await Promise.all([
    assemble(bom),
    assemble(Buffer.from(`\uFEFF${bom}\r\n`, 'utf16le')),
    assemble(cyrillic, ['--encoding', 'windows-1251']),
  ]);
  const [clean, ...others] = runs.map(({ glb }) => readFileSync(glb));
  expect(others).toEqual([clean, clean]);
});

describe('temporary files', () => {
  test('--keep-temp-files adds job.json and the parts', async () => {
    const { json } = await assemble(ONE_BOX, ['--keep-temp-files']);
    const part = join(box.assetId, 'cad/box.glb');
    expect(filesIn(json.temporary_directory)).toEqual(
      new Set(['group_root_1_combined.glb', 'vams-build.json', 'job.json', part]),
    );
    const read = (path) => readFileSync(join(json.temporary_directory, path));
    expect(read(part)).toEqual(boxGlb());
    expect(JSON.parse(read('job.json'))).toMatchObject({ jobId: json.job_id, status: 'succeeded' });
  });

  test.each([
    [['--no-delete-temporary-files'], 2],
    [['--asset-create-name', 'Kept', '--delete-temporary-files'], 2],
    [['--asset-create-name', 'Kept', '--no-delete-temporary-files'], 4],
  ])('with %j, the folder has %d files', async (args, count) => {
    const { json } = await assemble(ONE_BOX, args);
    expect(filesIn(json.temporary_directory).size).toBe(count);
  });
});

test('--asset-create-name stores the result and the BOM', async () => {
  const { json, glb } = await assemble(ONE_BOX, ['--asset-create-name', 'Whole product']);
  const names = ['group_root_1_combined.glb', 'vams-build.json', 'product.json'];
  expect(json.new_asset).toEqual({
    asset_id: expect.any(String),
    database_id: databaseId,
    name: 'Whole product',
    files_uploaded: names,
    total_files: 3,
  });
  const asset = { databaseId, assetId: json.new_asset.asset_id };
  expect(await storedPaths(asset)).toEqual(names.toSorted().map((name) => `/${name}`));
  expect(await storedBytes(asset, names[0])).toEqual(readFileSync(glb));
  expect(String(await storedBytes(asset, names[2]))).toBe(ONE_BOX);
});

describe('with missing parts', () => {
  const bom = bomOf([
    [1, 'Box'],
    [2, 'Lid', 1],
    [3, 'Hinge', 1],
  ]);
  const culprits = [expect.stringContaining('Lid'), expect.stringContaining('Hinge')];

  test('it names each, and creates nothing', async () => {
    const args = ['--local-path', 'out', '--keep-temp-files', '--asset-create-name', 'Never'];
    const { code, json, cwd } = await assemble(bom, args);
    expect([code, json.problems]).toEqual([8, culprits]);
    expect(readdirSync(cwd)).toEqual(['product.json']);
    const assets = await Array.fromAsync(admin.assets.all({ databaseId }));
    expect(assets.map(({ assetName }) => assetName)).not.toContain('Never');
  });

  test('people get a line for each', async () => {
    const { stdout, stderr, temp } = await assemble(bom, [], { run: vamscli });
    expect([stdout, stderr.match(/^ {2}- .*/gm), readdirSync(temp)]).toEqual(['', culprits, []]);
    expect(stderr.match(/Hinge/g)).toHaveLength(1);
  });

  test('--allow-missing warns instead', async () => {
    const { json, glb } = await assemble(bom, ['--allow-missing']);
    expect(json.warnings).toEqual(culprits);
    expect(await verticesOf(glb)).toEqual(boxCorners());
  });
});

test.each([
  [['--local-path', 'product.json/out'], 'UNWRITABLE_FOLDER'],
  [['-j', 'absent.json'], 'UNREADABLE_FILE'],
  [['--matrix-layout', 'sideways'], 'USAGE'],
])('%j fails before a job is submitted', async (args, code) => {
  const empty = await newDatabase();
  expect(await assemble(ONE_BOX, ['-d', empty, ...args])).toMatchObject({
    code: 2,
    json: { code },
  });
  expect((await admin.jobs.list(empty)).Items).toEqual([]);
});

test('Ctrl-C cancels the job', async () => {
  const slow = bomOf([
    [0, 'group'],
    ...Array.from({ length: 200_000 }, (_, n) => [n + 1, 'Box', 0]),
  ]);
  const onStderr = (text, child) => text.includes('Submitted') && child.kill('SIGINT');
  const { code, json, temp } = await assemble(slow, [], { onStderr });
  expect([code, json.error]).toEqual([130, expect.stringContaining('was cancelled')]);
  expect((await admin.jobs.get({ databaseId, jobId: json.job_id })).status).toBe('cancelled');
  expect(readdirSync(temp)).toEqual([]);
});
