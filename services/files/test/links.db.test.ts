import { eventually } from '#test/eventually';
import { ACTOR, testPlatform } from '#test/service';
import { LinkService, LinkType } from '@vams/contracts';
import { files } from '../src/index.js';
import { addLinks } from '../src/links/add-links.js';

const platform = await testPlatform();
await platform.start(files);
const store = await platform.storeOf(files);
const links = platform.calls.client(LinkService);

const databaseId = 'parts';
const made = { description: 'Made by a test', createdBy: 'tester' };
await store.prisma.database.create({
  data: { ...made, id: databaseId, allowedExtensions: [], restrictMetadataToSchemas: false },
});
const everything = { all: [{ field: 'databaseId', operator: 'equals', values: ['.*'] }], any: [] };
const filter = { allow: [everything], deny: [] };

async function addAssets(prefix, length) {
  const refs = Array.from({ length }, (_, n) => ({ databaseId, assetId: `${prefix}${n}` }));
  const data = refs.map((ref) => ({
    ...made,
    ...ref,
    name: ref.assetId,
    distributable: true,
    tags: [],
  }));
  await store.prisma.asset.createMany({ data });
  return refs;
}
const link = (from, to, alias = '') => ({ from, to, type: LinkType.PARENT_CHILD, alias, tags: [] });
const add = (batch) => store.change((tx) => addLinks(tx, batch, 'tester'));
const chain = (refs, aliases) =>
  refs.slice(1).flatMap((to, n) => aliases.map((alias) => link(refs[n], to, alias)));
const tree = (asset) => links.listLinks({ asset, filter, tree: true });
const usages = async (asset) =>
  (await links.listUsages({ asset, filter, page: { size: 1000 } })).usages;

test('a graph with 2^60 ways through it is checked and counted, but not expanded', async () => {
  const levels = await addAssets('level', 61);
  await add(chain(levels, ['left', 'right']));
  await expect(add([link(levels[60], levels[0])])).rejects.toMatchObject({ code: 'LINK_CYCLE' });
  await expect(tree(levels[0])).rejects.toThrow('more than 100000 nodes');
  expect((await usages(levels[60])).map(({ quantity }) => quantity)).toEqual(
    Array.from({ length: 60 }, (_, n) => Math.min(2 ** (n + 1), Number.MAX_SAFE_INTEGER)),
  );
});

test('a tree has at most 100 levels', async () => {
  const levels = await addAssets('deep', 102);
  await add(chain(levels, ['']));
  await expect(tree(levels[0])).rejects.toThrow('more than 100 levels');
  expect((await tree(levels[1])).children.visible).toHaveLength(1);
});

test('a batch that holds a ring or a repeat adds nothing', async () => {
  const [a, b, c] = await addAssets('batch', 3);
  await expect(add([link(a, b), link(b, c), link(c, a)])).rejects.toThrow('cycle');
  await expect(add([link(a, b), link(a, b)])).rejects.toThrow('already exists');
  expect(await usages(b)).toEqual([]);
});

test('two links that share no asset cannot close a ring between them', async () => {
  const [a, b, c, d] = await addAssets('race', 4);
  await add([link(b, c), link(d, a)]);
  const { second } = await store.change(async (tx) => {
    await addLinks(tx, [link(a, b)], 'tester');
    const racing = links.createLink({ actor: ACTOR, link: link(c, d) }).catch((error) => error);
    await eventually(async () => {
      const waiting = await tx.$queryRaw`SELECT 1 FROM pg_locks
        WHERE NOT granted AND locktype = 'advisory' AND objid = 'links'::regclass`;
      expect(waiting).not.toEqual([]);
    });
    return { second: racing };
  });
  expect(await second).toMatchObject({ code: 'LINK_CYCLE' });
});

test('an archived asset is left out of listings, and still counts in a cycle', async () => {
  const [top, middle, part] = await addAssets('archive', 3);
  await add(chain([top, middle, part], ['']));
  await store.prisma.asset.updateMany({ where: middle, data: { archivedAt: new Date() } });
  expect((await tree(top)).children).toEqual({ visible: [], withheld: 0 });
  expect(await usages(part)).toEqual([]);
  await expect(add([link(part, top)])).rejects.toThrow('cycle');
  await expect(add([link(top, middle, 'again')])).rejects.toThrow('does not exist');
});
