import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { corpusPath, describeWithCorpus } from '#test/corpus.ts';
import { expectSameLeaves, leavesOfXml } from '#test/plmxml/judge.ts';
import {
  generateProduct,
  part,
  partsOf,
  placement,
  sampleProduct,
  use,
} from '#test/plmxml/product.ts';
import { SHAPES, writePlmXml } from '#test/plmxml/write.ts';
import {
  codes,
  empty,
  exportOf,
  leavesOf,
  messages,
  names,
  occurrence,
  outline,
  read,
  revision,
  shift,
  transform,
  xml,
} from './support.js';

const solid = (name, more = {}) => part(name, { geometry: `${name}.jt`, ...more });

describe.each(SHAPES)('shape %s', (shape) => {
  test.each([{}, { prefix: 'plm' }, { design: true }, { rootMatrix: placement(5, 6, 7, 1, 2) }])(
    'places every leaf, with %j',
    async (options) => {
      const files = exportOf(sampleProduct(), shape, options);
      const model = await read(files);
      expect(model.problems).toEqual([]);
      expect(codes(model.warnings)).toEqual(options.rootMatrix ? ['placed-root'] : []);
      expect([model.parts.length, model.links.length, leavesOf(model).length]).toEqual([6, 8, 13]);
      expect(model.topLevel).toMatchObject([{ nodes: 20 }]);
      expect(
        model.links
          .map(({ alias }) => alias)
          .sort()
          .join(),
      ).toBe('10,10,10,20,20,20,30,30');
      expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml']), 1e-12);
    },
  );

  test('a placed root keeps its own geometry in place', async () => {
    const files = exportOf(solid('TOP', { children: [use(solid('PIN'))] }), shape, {
      rootMatrix: placement(1, 2, 3, 1),
    });
    const model = await read(files);
    expect(model.topLevel).toEqual([{ assetName: 'a', nodes: 3 }]);
    expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml']));
  });

  test('moving one child changes one link', async () => {
    const product = sampleProduct();
    const before = await read(exportOf(product, shape));
    product.children[0].matrix = placement(9, 9, 9);
    const after = await read(exportOf(product, shape, { firstId: 500 }));
    expect(after.parts).toEqual(before.parts);
    const changed = after.links.filter(
      (link, at) => JSON.stringify(link) !== JSON.stringify(before.links[at]),
    );
    expect(changed).toMatchObject([
      { alias: '10', matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 9, 9, 9, 1] },
    ]);
  });

  test('a generated product has the size asked for', async () => {
    const model = await read(exportOf(generateProduct({ parts: 100, occurrences: 500 }), shape));
    expect([model.parts.length, model.links.length, model.problems.length]).toEqual([100, 500, 0]);
  });
});

describe('parts', () => {
  test("have AWS's names and metadata, with numbers kept as text", async () => {
    const { parts, links } = await read(exportOf(sampleProduct(), 'C'));
    expect(parts[0]).toEqual({
      assetName: '0000000418_01',
      itemRevision: '0000000418/01',
      description: 'Bolt',
      metadata: {
        revision: '01',
        productId: '0000000418',
        product_name: 'Bolt',
        item_revision: '0000000418/01',
        subType: 'ItemRevision Master',
        subClass: 'ItemRevision Master',
        Material: '0E68',
        geometry_file_location: 'CAD files\\Bolt.glb',
      },
      geometry: { location: 'CAD files\\Bolt.glb', files: ['CAD files/Bolt.glb'] },
      rootOf: [],
      childrenKnown: false,
    });
    expect(parts[2]).toMatchObject({
      rootOf: ['a.xml'],
      childrenKnown: true,
      metadata: { subType: 'Item Revision Master' },
    });
    expect(parts[4].description).toBe('Asset Rim');
    expect(links.find(({ userData }) => userData.Torque).userData).toEqual({
      Torque: '12 Nm',
      SequenceNumber: '20',
      sequence_number: '20',
    });
  });

  test('whose names collide stay apart, whatever their order', async () => {
    const children = ['A/1', 'A:1', 'a_1'].map((id) => use(part(id)));
    const model = await read(exportOf(part('TOP', { children }), 'C'));
    const reversed = await read(exportOf(part('TOP', { children: children.toReversed() }), 'C'));
    expect(names(model.parts).filter((name) => /^a_1_A~[\da-f]{8}$/i.test(name))).toHaveLength(3);
    expect(codes(model.warnings)).toEqual(['renamed', 'renamed', 'renamed']);
    expect(reversed.parts).toEqual(model.parts);
  });

  test.each(['Wheel', ''])(
    'named %j and without a product ID are told apart by geometry',
    async (name) => {
      const children = ['x', 'y'].map((id) => use(solid(id, { name })));
      const files = exportOf(part('TOP', { name, children }), 'A');
      const model = await read(files);
      expect([model.parts.length, model.problems.length]).toEqual([3, 0]);
      expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml']));
    },
  );

  test("take an attachment's rendering, and pass over its thumbnail", async () => {
    const model = await read({
      'a.xml': xml(
        revision('P'),
        '<Occurrence id="o" instancedRef="P" associatedAttachmentRefs="#a"/>',
        '<AssociatedAttachment id="a" role="IMAN_Rendering" attachmentRef="#d"/><DataSet id="d" memberRefs="#q #j"/>',
        '<ExternalFile id="q" locationRef="images.qaf"/><ExternalFile id="j" locationRef="p.jt"/>',
      ),
      ...empty(['images.qaf', 'p.jt']),
    });
    expect(model.parts[0].geometry).toEqual({ location: 'p.jt', files: ['p.jt'] });
  });
});

describe('links', () => {
  test('get distinct aliases from repeated and absent sequence numbers', async () => {
    const pin = part('PIN');
    const children = [undefined, '1', '10', '10', undefined, '10.2'].map((sequence, x) =>
      use(pin, placement(x, 0, 0), sequence),
    );
    const { links, warnings } = await read(exportOf(part('TOP', { children }), 'C'));
    expect(Object.fromEntries(links.map(({ alias, matrix }) => [alias, matrix[12]]))).toEqual({
      2: 0,
      1: 1,
      10: 2,
      10.3: 3,
      3: 4,
      10.2: 5,
    });
    expect(codes(warnings)).toEqual(['duplicate-sequence']);
  });

  test('keep user data from being taken for a transform', async () => {
    const values = ['Matrix', 'Scale', '__proto__'].map(
      (title) => `<UserValue title="${title}" value="2"/>`,
    );
    const { links } = await read({
      'a.xml': xml(
        revision('T'),
        revision('P'),
        occurrence('t', 'T'),
        occurrence('p', 'P', 't', `<UserData>${values.join('')}</UserData>`),
      ),
    });
    expect(Object.keys(links[0].userData).sort()).toEqual([
      'Scale',
      'UserData.Matrix',
      '__proto__',
    ]);
    expect(links[0].matrix).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  });

  test('come from nesting or occurrenceRefs alone, and not from other namespaces', async () => {
    const model = await read({
      'a.xml': xml(
        revision('T') + revision('P') + revision('Q'),
        `<Occurrence id="t" instancedRef="T" occurrenceRefs="p">${occurrence('q', 'Q')}</Occurrence>`,
        occurrence('p', 'P'),
        '<x:Occurrence xmlns:x="urn:other" id="x" instancedRef="P" parentRef="t"/>',
      ),
    });
    expect(outline(model)).toEqual(['T_A P_A 1', 'T_A Q_A 1']);
  });
});

describe('Occurrence transforms', () => {
  test.each(['absolute', 'relative'])('are found to be %s', async (transforms) => {
    const files = exportOf(sampleProduct(), 'C', { transforms });
    const model = await read(files);
    expect(model).toMatchObject({ occurrenceTransforms: transforms, warnings: [] });
    expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml'], { transforms }));
  });

  test('are absolute where nothing shows, and the option overrides that', async () => {
    const sub = part('SUB', { children: [use(solid('PIN'), placement(1, 0, 0))] });
    const files = exportOf(part('TOP', { children: [use(sub, placement(5, 0, 0))] }), 'C', {
      transforms: 'relative',
    });
    const [guessed, told] = [
      await read(files),
      await read(files, { occurrenceTransforms: 'relative' }),
    ];
    expect([leavesOf(guessed)[0].world[12], leavesOf(told)[0].world[12]]).toEqual([1, 6]);
    expect([codes(guessed.warnings), told.warnings]).toEqual([['transform-reading'], []]);
  });

  test('follow the option against the evidence, with a warning', async () => {
    const files = exportOf(sampleProduct(), 'C', { transforms: 'relative' });
    const model = await read(files, { occurrenceTransforms: 'absolute' });
    expect(codes(model.warnings)).toContain('transform-reading');
    expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml']));
  });

  test('are read file by file', async () => {
    const model = await read({
      ...exportOf(sampleProduct(), 'C'),
      'b.xml': writePlmXml(sampleProduct(), 'C', { transforms: 'relative' }),
    });
    expect(model).toMatchObject({ occurrenceTransforms: 'mixed', warnings: [] });
    expect(model.links).toHaveLength(8);
  });

  test('count where the instances have none', async () => {
    const files = exportOf(sampleProduct(), 'BC');
    const model = await read({
      ...files,
      'a.xml': files['a.xml'].replaceAll(/ transformRef="\w+"/g, ''),
    });
    expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml']));
  });
});

describe('uses of one sub-assembly', () => {
  const twoUses = (...children) => ({
    'a.xml': xml(
      revision('T') + revision('S') + revision('P'),
      occurrence('t', 'T'),
      occurrence('s1', 'S', 't', shift(10)),
      occurrence('s2', 'S', 't', shift(20)),
      ...children.map(([parent, x], at) => occurrence(`p${at}`, 'P', parent, shift(x))),
    ),
  });

  test('are one, despite order and rounding', async () => {
    const model = await read(twoUses(['s1', 11], ['s1', 12], ['s2', 22.000_001], ['s2', 21]));
    expect(outline(model)).toEqual(['S_A P_A 1', 'S_A P_A 2', 'T_A S_A 1', 'T_A S_A 2']);
  });

  test('become variants where their children differ', async () => {
    const model = await read(twoUses(['s1', 11], ['s2', 21.001]));
    expect(outline(model)).toEqual(['S_A P_A 1', 'S_A~2 P_A 1', 'T_A S_A 1', 'T_A S_A~2 1']);
    expect(model.parts[2]).toMatchObject({ itemRevision: 'S/A', metadata: { variant_of: 'S_A' } });
    expect(model.warnings).toContainEqual(
      expect.objectContaining({ code: 'variant', line: 5, part: 'S_A' }),
    );
  });

  test('share children with one that is not expanded, with a warning', async () => {
    const model = await read(twoUses(['s2', 21]));
    expect(model.topLevel).toEqual([{ assetName: 'T_A', nodes: 5 }]);
    expect(messages(model.warnings)).toContain(
      'a.xml:4: part "S_A": it has no children here, and was given those of its use on line 5',
    );
  });

  test('are moved by an override on its path only, and only when asked', async () => {
    const files = {
      'p.jt': '',
      'a.xml': xml(
        '<InstanceGraph rootRefs="t"><Instance id="t" partRef="#T"/><Part id="T" name="T" instanceRefs="s1 s2"/>',
        `<Instance id="s1" partRef="#S">${shift(10)}</Instance><Instance id="s2" partRef="#S">${shift(20)}</Instance>`,
        `<Part id="S" name="S" instanceRefs="p"/><Instance id="p" partRef="#P">${shift(1)}</Instance>`,
        `<Part id="P" name="P"><Occurrence instanceRefs="#t #s2 #p">${shift(3)}</Occurrence>`,
        '<Representation location="p.jt"/></Part></InstanceGraph>',
      ),
    };
    const places = (model) => leavesOf(model).map(({ world }) => world[12]);
    const plain = await read(files);
    expect(places(plain)).toEqual([11, 21]);
    expect(plain.warnings).toMatchObject([{ code: 'override', line: 5, part: 'P' }]);
    expect(places(await read(files, { applyOverrides: true }))).toEqual([11, 23]);
  });
});

describe('several files', () => {
  const level = (parent, child) => writePlmXml(part(parent, { children: [use(part(child))] }), 'C');

  test('of one level each make one tree', async () => {
    const model = await read({ 'a.xml': level('SUB', 'PIN'), 'b.PLMXML': level('TOP', 'SUB') });
    expect(model).toMatchObject({ topLevel: [{ assetName: 'TOP_A', nodes: 3 }], warnings: [] });
    expect(model.parts.map(({ rootOf }) => rootOf)).toEqual([[], ['a.xml'], ['b.PLMXML']]);
  });

  test('are read so that the latest at the top wins', async () => {
    const model = await read({
      'v10.xml': level('TOP', 'NEW'),
      'v2.xml': level('TOP', 'OLD'),
      'z/v11.xml': level('TOP', 'OLD'),
    });
    expect(outline(model)).toEqual(['TOP_A NEW_A 1']);
    expect(codes(model.warnings)).toEqual(['replaced', 'replaced']);
  });

  test.each([
    ['Sub\\My%20Parts.xml#P', []],
    ['#P', ['dangling-reference']],
  ])('follow the reference %s', async (reference, warnings) => {
    const model = await read({
      'a.xml': xml(
        revision('T'),
        occurrence('t', 'T'),
        `<Occurrence instancedRef="${reference}" parentRef="t"/>`,
      ),
      'sub/my parts.xml': xml(revision('P')),
    });
    expect([outline(model), model.problems, codes(model.warnings)]).toEqual([
      ['T_A P_A 1'],
      [],
      warnings,
    ]);
  });

  test('may be other XML', async () => {
    const others = {
      'pom.xml': '<project/>',
      'x.xml': '<PLMXML xmlns="urn:other"/>',
      '._a.xml': '\0\x05',
    };
    const model = await read({ 'a.xml': level('TOP', 'PIN'), ...others });
    expect([model.problems, codes(model.warnings)]).toEqual([[], ['not-plmxml', 'not-plmxml']]);
    expect(codes((await read(others)).problems)).toEqual(['no-plmxml']);
  });
});

describe('geometry', () => {
  const find = (location, paths) =>
    read({
      'x/a.xml': xml(`<Part id="p" name="P"><Representation location="${location}"/></Part>`),
      ...empty(paths),
    });

  test.each([
    'cad/Tür 1.jt',
    '.\\CAD\\TÜR 1.JT',
    'cad/T%C3%BCr%201.jt',
    'cad/T%FCr%201.jt',
    'cad/Tu\u0308r 1.jt',
    '../x/cad/Tür 1.jt#body',
    'file:cad/Tür 1.jt',
    'file:///C:/Export/cad/T%C3%BCr%201.jt',
    'D:\\out\\cad\\Tür 1.jt',
    '\\\\server\\share\\cad\\Tür 1.jt',
  ])('is found at %s, with the files of its stem', async (location) => {
    const { parts, problems } = await find(location, [
      'x/cad/Tür 1.glb',
      'x/cad/Tür 1.jt',
      'x/cad/Tür 10.jt',
      'x/Tür 1.jt',
    ]);
    expect([parts[0].geometry, problems]).toEqual([
      { location, files: ['x/cad/Tür 1.jt', 'x/cad/Tür 1.glb'] },
      [],
    ]);
  });

  test.each(['../../p.jt', '..%2F..%2Fp.jt', '/outside/q.jt', 'q.jt'])(
    'is missing at %s',
    async (location) => {
      const { parts, problems } = await find(location, ['p.jt', 'x/p.jt', 'x/q.qaf']);
      expect(parts[0].geometry.files).toEqual([]);
      expect(messages(problems)).toEqual([
        `x/a.xml:2: part "P": its geometry "${location}" is not in the export`,
      ]);
    },
  );

  test('is not guessed between files that differ only in case', async () => {
    const paths = ['x/Pin.jt', 'x/pin.jt', 'x/pin.glb'];
    expect((await find('Pin.jt', paths)).parts[0].geometry.files).toEqual(['x/Pin.jt']);
    expect(codes((await find('PIN.jt', paths)).problems)).toEqual(['ambiguous-geometry']);
  });

  test('may be replaced by a converted file, but not by the XML itself', async () => {
    const model = await find('a.jt', ['x/a.glb']);
    expect([model.parts[0].geometry.files, codes(model.warnings)]).toEqual([
      ['x/a.glb'],
      ['missing-geometry'],
    ]);
    expect(codes((await find('a.jt', [])).problems)).toEqual(['missing-geometry']);
  });
});

describe('encodings', () => {
  const text = (name, encoding) => writePlmXml(part('TOP', { name }), 'A', { encoding });
  const NAME = 'Head Stud:123-006;0,Болт 🔩';
  const utf32 = (source) =>
    Buffer.from(Uint32Array.from(source, (each) => each.codePointAt(0)).buffer);
  const CYRILLIC = '\xc1\xee\xeb\xf2';

  test.each([
    ['UTF-8 with a mark and CRLF', `\ufeff${text(NAME, 'utf-8').replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text(NAME, 'utf-16')}`, 'utf16le')],
    ['UTF-16BE that declares UTF-8', Buffer.from(text(NAME, 'utf-8'), 'utf16le').swap16()],
    ['UTF-8 that declares UTF-16', text(NAME, 'utf-16')],
    ['UTF-32', utf32(`\ufeff${text(NAME, 'utf-32')}`)],
  ])('%s gives the same', async (_, bytes) => {
    const model = await read({ 'a.xml': bytes }, {}, 1);
    expect(model).toEqual(await read({ 'a.xml': text(NAME, 'utf-8') }));
    expect(model.parts[0].description).toBe(NAME);
  });

  test.each([
    ['Windows-1251', CYRILLIC, 'Болт'],
    ['Shift_JIS', '\x83\x7b\x83\x8b\x83\x67', 'ボルト'],
    ['windows-1252', '5 \x80', '5 €'],
  ])('declared %s is followed', async (encoding, bytes, name) => {
    const model = await read({ 'a.xml': Buffer.from(text(bytes, encoding), 'latin1') });
    expect(names(model.parts)).toEqual([name]);
  });

  test('a code page is guessed aloud if undeclared, and never against a declaration', async () => {
    const undeclared = { 'a.xml': Buffer.from(xml(`<Part name="${CYRILLIC}"/>`), 'latin1') };
    const wrong = { 'a.xml': Buffer.from(text(CYRILLIC, 'utf-8'), 'latin1') };
    expect(await read(undeclared)).toMatchObject({
      parts: [{ assetName: 'Áîëò' }],
      warnings: [{ code: 'encoding' }],
    });
    expect(await read(wrong)).toMatchObject({ parts: [], problems: [{ code: 'encoding' }] });
    for (const files of [undeclared, wrong]) {
      expect(await read(files, { encoding: 'windows-1251' })).toMatchObject({
        parts: [{ assetName: 'Болт' }],
        warnings: [],
      });
    }
    expect(messages((await read({ 'a.xml': text('P', 'klingon') })).problems)[0]).toContain(
      '"klingon" is not a known',
    );
  });
});

describe('bad input', () => {
  const tree = (...lines) =>
    read({
      'a.xml': xml(revision('T') + revision('S') + revision('P'), occurrence('t', 'T'), ...lines),
    });

  test('malformed XML names the file and line, and gives nothing', async () => {
    expect(await tree('<Occurrence>', '</Part>')).toMatchObject({
      parts: [],
      problems: [{ code: 'malformed', file: 'a.xml', line: 5 }],
    });
  });

  test.each(['<!ENTITY e SYSTEM "other.txt">', '<!ENTITY d "dd"><!ENTITY e "&d;&d;">'])(
    '%s is not expanded',
    async (entity) => {
      const model = await read({
        'a.xml': `<!DOCTYPE PLMXML [${entity}]>${xml('<Part name="&e;"/>')}`,
        'other.txt': 'text',
      });
      expect(messages(model.problems)).toEqual([
        'a.xml:2: malformed XML: undefined entity (entities of a DTD are never expanded)',
      ]);
    },
  );

  test('a dangling reference names the part, and spares the other links', async () => {
    const model = await tree(
      occurrence('x', 'GONE', 't'),
      occurrence('p', 'P', 't'),
      occurrence('s', 'S', 'lost'),
    );
    expect(messages(model.problems)).toEqual([
      'a.xml:4: part "T_A": instancedRef "#GONE" names no ProductRevision or Part or Product',
      'a.xml:6: part "S_A": parentRef "lost" names no Occurrence',
    ]);
    expect(outline(model)).toEqual(['T_A P_A 1']);
    expect(model.parts.at(-1).childrenKnown).toBe(false);
  });

  test('a repeated id is not guessed at', async () => {
    const model = await tree(occurrence('t', 'S'), occurrence('p', 'P', 't'));
    expect([codes(model.problems), model.links]).toEqual([['duplicate-id'], []]);
  });

  test.each([
    ['1 0 0', 'has 3 numbers, not 16'],
    ['1 0 0 0 0 1 0 0 0 0 1 0 0,5 0 0 1', 'has "0,5" at index 12, not a finite number'],
    ['1 0 0 5 0 1 0 0 0 0 1 0 0 0 0 1', 'is not affine: it has 5 at index 3, not 0'],
  ])('the Transform %s gives no link', async (text, fault) => {
    const model = await tree(occurrence('p', 'P', 't', transform([text])));
    expect([messages(model.problems), model.links]).toEqual([
      [`a.xml:4: part "P_A": its Transform ${fault}`],
      [],
    ]);
  });

  test('a singular parent is reported', async () => {
    const model = await tree(
      occurrence('s', 'S', 't', transform(placement(1, 0, 0).with(0, 0))),
      occurrence('p', 'P', 's', shift(2)),
    );
    expect(model.problems).toMatchObject([{ code: 'bad-transform', line: 4, part: 'S_A' }]);
    expect(outline(model)).toEqual(['T_A S_A 1']);
  });

  test('cycles of parts, of parents, of instances and across files are cut', async () => {
    const loop = part('T');
    loop.children.push(use(part('S', { children: [use(loop)] })));
    const level = (parent, child) =>
      writePlmXml(part(parent, { children: [use(part(child))] }), 'C');
    const models = [
      await tree(occurrence('s', 'S', 't'), occurrence('again', 'T', 's')),
      await tree(
        occurrence('s', 'S', 't'),
        occurrence('again', 'T', 's'),
        occurrence('p', 'P', 'again'),
      ),
      await tree(occurrence('s', 'S', 'p'), occurrence('p', 'P', 's')),
      await read(exportOf(loop, 'A')),
      await read({ 'a.xml': level('T', 'S'), 'b.xml': level('S', 'T') }),
    ];
    expect(models.map((model) => [codes(model.problems), model.links.length])).toEqual(
      models.map(() => [['cycle'], 1]),
    );
    expect(models[0].problems[0].message).toBe(
      'a.xml:5: part "T_A": it contains itself: "T_A" > "S_A" > "T_A"',
    );
  });

  const chain = (depth, uses) => {
    let top = part('P0');
    for (let level = 1; level < depth; level++)
      top = part(`P${level}`, { children: Array.from({ length: uses }, () => use(top)) });
    return top;
  };

  test.each(['A', 'C'])('a very deep tree of shape %s is read', async (shape) => {
    expect((await read(exportOf(chain(12_000, 1), shape))).topLevel).toMatchObject([
      { nodes: 12_000 },
    ]);
  });

  test('a tree past the node limit is counted, not expanded', async () => {
    expect((await read(exportOf(chain(40, 2), 'B'))).problems[0].message).toContain(
      `"P39_A": it expands to ${2 ** 40 - 1} nodes; the limit is 5000000`,
    );
    expect((await read(exportOf(chain(3, 2), 'B'), { maxNodes: 7 })).problems).toEqual([]);
    expect(codes((await read(exportOf(chain(3, 2), 'B'), { maxNodes: 6 })).problems)).toEqual([
      'too-large',
    ]);
  });

  test('a signal stops the reading', async () => {
    await expect(
      read({ 'a.xml': xml() }, { signal: AbortSignal.abort(new Error('stopped')) }),
    ).rejects.toThrow('stopped');
  });
});

describe('properties', () => {
  const seeded = { seed: 7, numRuns: 60 };
  const step = fc.integer({ min: -6, max: 6 });
  const placed = fc.tuple(
    fc.nat(),
    fc.tuple(step, step, step, step, step),
    fc.constantFrom(undefined, '1', '10'),
    fc.constantFrom(1, 1, -1, 2),
  );
  /** Parts share product IDs now and then, which makes variants. None contains its own ID. */
  const products = fc
    .array(fc.tuple(fc.array(placed, { maxLength: 3 }), fc.boolean()), {
      minLength: 1,
      maxLength: 6,
    })
    .map((rows) => {
      const made = [solid('L0'), solid('L1')];
      let below = 2;
      for (const [uses, twin] of rows) {
        if (!twin) below = made.length;
        const children = [[0, [0, 0, 0]], ...uses].map(([at, where, sequence, scale = 1]) =>
          use(
            made[at % below],
            placement(...where).map((cell, index) => (index < 3 ? cell * scale : cell)),
            sequence,
          ),
        );
        made.push(part(`S${below}`, { children }));
      }
      return part('TOP', {
        children: made.slice(-3).map((each, x) => use(each, placement(x, 1, 0, x))),
      });
    });
  const exported = fc.tuple(
    products,
    fc.constantFrom(...SHAPES),
    fc.constantFrom('absolute', 'relative'),
  );

  test('any product is placed as its XML says, whatever its ids', async () => {
    await fc.assert(
      fc.asyncProperty(exported, async ([product, shape, transforms]) => {
        const files = exportOf(product, shape, { transforms });
        const model = await read(files, { occurrenceTransforms: transforms });
        expect(model.problems).toEqual([]);
        expect(model.parts.length).toBeLessThanOrEqual(partsOf(product).length);
        expect(new Set(outline(model)).size).toBe(model.links.length);
        expectSameLeaves(leavesOf(model), leavesOfXml(files['a.xml'], { transforms }));
        const again = exportOf(product, shape, { transforms, firstId: 95, prefix: 'p' });
        expect(await read(again, { occurrenceTransforms: transforms })).toEqual(model);
      }),
      seeded,
    );
  });

  test('scrambled references give a sound model and never an exception', async () => {
    const swaps = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(exported, swaps, fc.boolean(), async ([product, shape], pairs, twice) => {
        const files = exportOf(product, shape);
        const pieces = files['a.xml'].split(/(id\d+)/);
        const idAt = (at) => 1 + 2 * (at % (pieces.length >> 1));
        for (const [to, from] of pairs) pieces[idAt(to)] = pieces[idAt(from)];
        const model = await read({ ...files, [twice ? 'b.xml' : 'a.xml']: pieces.join('') });
        expect(new Set(names(model.parts)).size).toBe(model.parts.length);
        expect(names(model.parts)).toEqual(
          expect.arrayContaining(model.links.flatMap(({ parent, child }) => [parent, child])),
        );
        let { links } = model;
        for (const _ of model.parts)
          links = links.filter(({ child }, _at, left) =>
            left.some(({ parent }) => parent === child),
          );
        expect(links).toEqual([]);
      }),
      { ...seeded, numRuns: 150 },
    );
  });

  test('any text gives names, keys and aliases that the catalogue takes', async () => {
    const unit = fc.constantFrom(
      'a',
      'A',
      '.',
      ' ',
      '/',
      '\n',
      '\u0085',
      '🔩',
      'e\u0301',
      '\u0958',
      'x'.repeat(125),
    );
    const text = fc.string({ unit, minLength: 1 });
    const expectLine = (value, max) =>
      expect(value.normalize()).toMatch(new RegExp(`^[^\\0-\\x1f\\x7f-\\x9f]{1,${max}}$`));
    await fc.assert(
      fc.asyncProperty(
        fc.array(text, { minLength: 1, maxLength: 4 }),
        fc.constantFrom('A', 'C'),
        async (texts, shape) => {
          const children = texts.map((each) => ({
            ...use(part(each, { attributes: { [each]: 'v' } }), undefined, each),
            userData: { [each]: 'v' },
          }));
          const { parts, links } = await read(exportOf(part('TOP', { children }), shape));
          for (const { assetName, description, metadata } of parts) {
            for (const each of [assetName, ...Object.keys(metadata)]) expectLine(each, 256);
            expect(description.normalize()).toMatch(/^.{4,256}$/s);
            expect(assetName.isWellFormed() && description.isWellFormed()).toBe(true);
          }
          for (const { alias, userData } of links) {
            expectLine(alias, 128);
            for (const key of Object.keys(userData)) expectLine(key, 256);
          }
        },
      ),
      seeded,
    );
  });
});

describeWithCorpus('the exports of Vis Mockup', () => {
  const [EXTERNALS, ENGINE] = ['2_Cylinder_Engine2_Externals.plmxml', '2_Cylinder_Engine3.plmxml'];
  const text = (name) => readFileSync(corpusPath('plmxml', name), 'utf8');
  const folder = (...xmlNames) => ({
    ...empty(
      readdirSync(corpusPath('plmxml', '2_Cylinder_Engine')).map(
        (name) => `2_Cylinder_Engine/${name}`,
      ),
    ),
    ...Object.fromEntries(xmlNames.map((name) => [name, text(name)])),
  });

  test.each([
    [EXTERNALS, 21, false],
    [ENGINE, 81, false],
    [ENGINE, 81, true],
  ])('%s has %i nodes in place (overrides: %s)', async (name, nodes, overrides) => {
    const model = await read(folder(name), { applyOverrides: overrides });
    expect(model).toMatchObject({
      problems: [],
      topLevel: [{ assetName: '2_Cylinder_Engine', nodes }],
    });
    expect(model.parts).toContainEqual(
      expect.objectContaining({
        assetName: 'Head Stud_123-006;0,Parts',
        description: 'Head Stud:123-006;0,Parts',
      }),
    );
    expectSameLeaves(leavesOf(model), leavesOfXml(text(name), { overrides }));
  });

  test('together they are the later, fuller engine', async () => {
    const [both, alone] = [await read(folder(ENGINE, EXTERNALS)), await read(folder(ENGINE))];
    expect([both.links, both.topLevel, both.problems]).toEqual([alone.links, alone.topLevel, []]);
    expect(both.parts[0].rootOf).toEqual([EXTERNALS, ENGINE]);
  });
});
