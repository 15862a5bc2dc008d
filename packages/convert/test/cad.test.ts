import { descendants } from '#test/gltf/read';
import { igesPlate, stepFile } from './cad-files.js';
import { converted, FIFTH, FOUR_FIFTHS, HALF, measure, near, refusal } from './support.js';

const mm = (...values) =>
  near(
    values.map((value) => value / 1000),
    7,
  );
const tree = (node) => [node.getName(), ...node.listChildren().map(tree)];

describe('STEP', () => {
  test.each([
    ['mm', 0.001],
    ['inch', 0.0254],
    ['m', 1],
  ])('gives a box in %s in metres, on its own axes', async (unit, size) => {
    const box = await converted(
      'a.STP',
      stepFile((step) => step.box('Box', { unit })),
    );
    expect(box).toMatchObject({
      triangles: 12,
      bounds: near([0, 0, 0, size, 2 * size, 3 * size], 7),
      warnings: [],
    });
    expect(box.volume / size ** 3).toBeCloseTo(6, 4);
    expect(box.nodes.map(tree)).toEqual([['Box']]);
  });

  test('keeps the tree, stores a part once, and makes its colours linear once', async () => {
    const model = await converted(
      'a.step',
      stepFile((step) => {
        const box = step.box(String.raw`Bolt''s \X2\03A9\X0\ \X\E4; #1`, {
          color: [1, 0.5, 0],
          top: [0.2, 0.8, 1],
        });
        const pair = step.assembly('Pair', [
          [box, step.frame()],
          [box, step.frame([10, 0, 0.004])],
        ]);
        step.assembly('Top', [
          [pair, step.frame([0, 0, 50])],
          [pair, step.frame([100, 0, 0], [0, 0, 1], [0, 1, 0])],
        ]);
      }),
    );
    const name = "Bolt's Ω ä; #1";
    const pair = ['Pair', [name], [name]];
    expect(tree(model.nodes[0])).toEqual(['Top', pair, pair]);
    expect(
      model.nodes.filter((node) => node.getMesh()).map((node) => measure([node]).bounds),
    ).toEqual([
      mm(0, 0, 50, 1, 2, 53),
      mm(10, 0, 50.004, 11, 2, 53.004),
      mm(98, 0, 0, 100, 1, 3),
      mm(98, 10, 0.004, 100, 11, 3.004),
    ]);
    expect(model.root.listMeshes()).toHaveLength(1);
    expect(model.colors.slice(0, 2)).toEqual(
      near([
        [1, HALF, 0],
        [FIFTH, FOUR_FIFTHS, 1],
      ]),
    );
    expect(model.primitives[1].getAttribute('POSITION').getMin([])).toEqual(mm(0, 0, 3));
    expect(model.warnings).toEqual([]);
  });

  test.each([false, true])(
    'places parts of one name and other units (reversed: %s)',
    async (reversed) => {
      const { nodes } = await converted(
        'a.step',
        stepFile((step) => {
          const inches = step.box('Box', {
            unit: 'inch',
            origin: step.frame([1, 0, 0], [0, 0, 1], [0, 1, 0]),
          });
          step.assembly(
            'Top',
            [
              [inches, step.frame([1, 0, 0])],
              [step.box('Box'), step.frame([0, 2, 0])],
            ],
            { unit: 'm', reversed },
          );
        }),
      );
      expect(
        nodes[0].listChildren().map((node) => measure([node, ...descendants(node)]).bounds),
      ).toEqual([mm(1000, 0, 0, 1050.8, 25.4, 76.2), mm(0, 2000, 0, 1, 2002, 3)]);
    },
  );

  test('colours single uses of a part, in either way that STEP has, and shares their triangles', async () => {
    const model = await converted(
      'a.step',
      stepFile((step) => {
        const box = step.box('Box', { color: [1, 0, 0] });
        const top = step.assembly(
          'Top',
          [0, 10, 20].map((x) => [box, step.frame([x, 0, 0])]),
        );
        const overriding = step.add(
          `CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(${step.style([0, 0, 0.5])}),${box.solid},${box.styled[0]},(${top.uses[1].relationship}))`,
        );
        const context = step.add(`SHAPE_REPRESENTATION('',(${box.origin}),${top.context})`);
        step.add(`SHAPE_DEFINITION_REPRESENTATION(${top.uses[2].shape},${context})`);
        const style = step.style([0, 1, 0], `PRESENTATION_STYLE_BY_CONTEXT((@),${context})`);
        const byContext = step.add(`STYLED_ITEM('',(${style}),${box.solid})`);
        step.add(
          `MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${overriding},${byContext}),${top.context})`,
        );
      }),
    );
    expect(model).toMatchObject({
      triangles: 36,
      colors: near([
        [1, 0, 0],
        [0, 0, HALF],
        [0, 1, 0],
      ]),
      warnings: [],
    });
    expect(new Set(model.primitives.map((each) => each.getAttribute('POSITION'))).size).toBe(1);
  });

  test('leaves placements by an operator to Open CASCADE', async () => {
    const model = await converted(
      'a.step',
      stepFile((step) => {
        const top = step.assembly('Top', [[step.box('Box'), step.frame()]]);
        const axes = ['1.,0.,0.', '0.,1.,0.', '0.,0.,1.'].map((axis) =>
          step.add(`DIRECTION('',(${axis}))`),
        );
        const origin = step.add(`CARTESIAN_POINT('',(10.,0.,0.))`);
        step.lines[top.uses[0].transformation.slice(1) - 1] =
          `CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${axes[0]},${axes[1]},${origin},1.,${axes[2]})`;
      }),
    );
    expect(model).toMatchObject({
      bounds: mm(10, 0, 0, 11, 2, 3),
      warnings: [expect.stringContaining('flattened')],
    });
  });

  test('says which parts are not in the file', async () => {
    const { warnings } = await converted(
      'a.step',
      stepFile((step) => {
        step.add(`DOCUMENT_FILE('nut.stp','',$,$,'',$)`);
        step.assembly('Top', [
          [step.box('Box'), step.frame()],
          [step.assembly('Nut', []), step.frame()],
        ]);
      }),
    );
    expect(warnings).toEqual([
      'the part in the separate file "nut.stp" is left out',
      'the part "Nut" has no surfaces',
    ]);
  });

  const box = stepFile((step) => step.box('Box'));
  const nested = (levels, uses) =>
    stepFile((step) => {
      let part = step.box('Box');
      for (let level = 0; level < levels; level++)
        part = step.assembly('Level', Array(uses).fill([part, step.frame()]));
    });
  test.each([
    ['cut short', box.slice(0, -100)],
    ['not STEP', '<html></html>'],
    ['#1 is defined twice', box.replace('#2 =', '#1 =')],
    ['expands to 1111111111 parts', nested(9, 10)],
    ['nested more than 200 deep', nested(200, 1)],
    [
      'its parts are in separate files, such as "nut.stp"',
      stepFile((step) => step.add(`DOCUMENT_FILE('nut.stp','',$,$,'',$)`)),
    ],
    [
      '"Loop" contains itself',
      stepFile((step) => {
        const loop = step.assembly('Loop', []);
        step.use(loop, loop, step.frame());
      }),
    ],
  ])('refuses: %s', async (cause, text) => {
    expect(await refusal('a.step', text)).toContain(cause);
  });
});

describe('IGES', () => {
  test.each([
    ['MM', 0.001],
    ['INCH', 0.0254],
    ['M', 1],
  ])('gives a plate in %s in metres, with its name and colour', async (unit, size) => {
    const plate = await converted('a.igs', igesPlate(unit));
    expect(plate.bounds).toEqual(near([0, 0, 3 * size, size, 2 * size, 3 * size], 7));
    expect(plate.area / size ** 2).toBeCloseTo(2, 4);
    expect(plate.colors).toEqual(near([[1, HALF, FIFTH]]));
    expect(plate.nodes.map(tree)).toEqual([['PLATE']]);
  });

  test.each([
    ['cut short', igesPlate().slice(0, -81)],
    ['line 1 is not an IGES record', 'solid\nendsolid\n'],
    [
      'the parameter section has 2 lines, but the file counts 3',
      igesPlate().replace(/^128,.*\n/m, ''),
    ],
  ])('refuses: %s', async (cause, text) => {
    expect(await refusal('a.iges', text)).toContain(cause);
  });
});
