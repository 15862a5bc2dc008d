import { vec3 } from 'gl-matrix';
import { CORNERS, QUADS } from './mesh-files.js';

const reals = (values) => `(${values.map((value) => value.toFixed(6)).join()})`;

/** Writes an AP214 file. Each method gives the names of the entities that it adds. */
export class Step {
  lines: string[] = [];
  application = this.add(`APPLICATION_CONTEXT('automotive design')`);

  add(body) {
    return `#${this.lines.push(body)}`;
  }

  context(unit) {
    const si = (prefix) => this.add(`(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(${prefix},.METRE.))`);
    let length = si(unit === 'm' ? '$' : '.MILLI.');
    if (unit === 'inch') {
      const measure = this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${length})`);
      const exponents = this.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
      length = this.add(
        `(CONVERSION_BASED_UNIT('INCH',${measure}) LENGTH_UNIT() NAMED_UNIT(${exponents}))`,
      );
    }
    const angle = this.add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))');
    return this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle})) REPRESENTATION_CONTEXT('',''))`,
    );
  }

  frame(origin = [0, 0, 0], z = [0, 0, 1], x = [1, 0, 0]) {
    const axes = [z, x].map((axis) => this.add(`DIRECTION('',${reals(axis)})`));
    return this.add(
      `AXIS2_PLACEMENT_3D('',${this.add(`CARTESIAN_POINT('',${reals(origin)})`)},${axes.join()})`,
    );
  }

  product(name, type, items, unit, origin = this.frame()) {
    const context = this.context(unit);
    const mechanical = this.add(`PRODUCT_CONTEXT('',${this.application},'mechanical')`);
    const product = this.add(`PRODUCT('${name}','${name}','',(${mechanical}))`);
    const formation = this.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
    const design = this.add(
      `PRODUCT_DEFINITION_CONTEXT('part definition',${this.application},'design')`,
    );
    const definition = this.add(`PRODUCT_DEFINITION('design','',${formation},${design})`);
    const representation = this.add(`${type}('',(${[origin, ...items].join()}),${context})`);
    const shape = this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`);
    this.add(`SHAPE_DEFINITION_REPRESENTATION(${shape},${representation})`);
    return { definition, representation, origin, context };
  }

  /** 1 × 2 × 3 of the unit. `top` is the colour of the face at z = 3. */
  box(name, { unit = 'mm', color, top, origin } = {}) {
    const points = CORNERS.map((point) => this.add(`CARTESIAN_POINT('',${reals(point)})`));
    const faces = QUADS.map((quad) => {
      const [a, b, c] = quad.map((corner) => CORNERS[corner]);
      const along = vec3.sub([], b, a);
      const plane = this.add(
        `PLANE('',${this.frame(a, vec3.cross([], along, vec3.sub([], c, a)), along)})`,
      );
      const loop = this.add(`POLY_LOOP('',(${quad.map((corner) => points[corner]).join()}))`);
      return this.add(
        `FACE_SURFACE('',(${this.add(`FACE_OUTER_BOUND('',${loop},.T.)`)}),${plane},.T.)`,
      );
    });
    const solid = this.add(`FACETED_BREP('',${this.add(`CLOSED_SHELL('',(${faces.join()}))`)})`);
    const part = this.product(name, 'FACETED_BREP_SHAPE_REPRESENTATION', [solid], unit, origin);
    const styled = [
      [solid, color],
      [faces[1], top],
    ]
      .filter(([, rgb]) => rgb)
      .map(([item, rgb]) => this.add(`STYLED_ITEM('',(${this.style(rgb)}),${item})`));
    if (styled.length > 0)
      this.add(
        `MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled.join()}),${part.context})`,
      );
    return { ...part, solid, styled };
  }

  style(rgb, assignment = 'PRESENTATION_STYLE_ASSIGNMENT((@))') {
    return [
      `FILL_AREA_STYLE_COLOUR('',@)`,
      `FILL_AREA_STYLE('',(@))`,
      'SURFACE_STYLE_FILL_AREA(@)',
      `SURFACE_SIDE_STYLE('',(@))`,
      'SURFACE_STYLE_USAGE(.BOTH.,@)',
      assignment,
    ].reduce(
      (inner, body) => this.add(body.replace('@', inner)),
      this.add(`COLOUR_RGB('',${reals(rgb).slice(1)}`),
    );
  }

  /** Each use is a product and the frame at which its origin lies. */
  assembly(name, uses, { unit = 'mm', reversed = false } = {}) {
    const parent = this.product(
      name,
      'SHAPE_REPRESENTATION',
      uses.map(([, frame]) => frame),
      unit,
    );
    return {
      ...parent,
      uses: uses.map(([child, frame]) => this.use(parent, child, frame, reversed)),
    };
  }

  use(parent, child, frame, reversed = false) {
    const pair = (...both) => (reversed ? both.reverse() : both).join();
    const usage = this.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${parent.definition},${child.definition},$)`,
    );
    const transformation = this.add(
      `ITEM_DEFINED_TRANSFORMATION('','',${pair(child.origin, frame)})`,
    );
    const relationship = this.add(
      `(REPRESENTATION_RELATIONSHIP('','',${pair(child.representation, parent.representation)}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${transformation}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    const shape = this.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`);
    this.add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${shape})`);
    return { relationship, transformation, shape };
  }
}

export function stepFile(build) {
  const step = new Step();
  build(step);
  const header = [
    `FILE_DESCRIPTION((''),'2;1')`,
    `FILE_NAME('','',(''),(''),'','','')`,
    `FILE_SCHEMA(('AUTOMOTIVE_DESIGN'))`,
  ];
  const data = step.lines.map((body, index) => `#${index + 1} = ${body}`);
  return [
    'ISO-10303-21',
    'HEADER',
    ...header,
    'ENDSEC',
    `/* it's; a comment */ DATA`,
    ...data,
    'ENDSEC',
    'END-ISO-10303-21',
    '',
  ].join(';\n');
}

/** A flat B-spline surface of 1 × 2 named `PLATE`, at z = 3, of the colour 100%, 50%, 20%. */
export function igesPlate(unit = 'MM') {
  const flag = { INCH: 1, MM: 2, M: 6 }[unit];
  const record = (text, letter, index) =>
    `${text.padEnd(72)}${letter}${String(index + 1).padStart(7)}\n`;
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join('');
  const sections = {
    S: ['Gehäuse'],
    G: [
      `,,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,${flag},${unit.length}H${unit},1,1.,`,
      '15H20200101.000000,1.E-6,10.,1Ha,1Ha,11,0;',
    ],
    D: [
      fields(314, 1, 0, 0, 0, 0, 0, 0, '00000200'),
      fields(314, 0, 0, 1, 0),
      fields(128, 2, 0, 0, 0, 0, 0, 0, '00000000'),
      fields(128, 0, -1, 2, 0, '', '', 'PLATE'),
    ],
    P: [
      ['314,100.,50.,20.;', 1],
      ['128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,', 3],
      ['0.,0.,3.,1.,0.,3.,0.,2.,3.,1.,2.,3.,0.,1.,0.,1.;', 3],
    ].map(([text, entry]) => text.padEnd(64) + fields(entry)),
  };
  const counts = Object.entries(sections).map(
    ([letter, rows]) => letter + String(rows.length).padStart(7),
  );
  return Object.entries({ ...sections, T: [counts.join('')] })
    .flatMap(([letter, rows]) => rows.map((row, index) => record(row, letter, index)))
    .join('');
}
