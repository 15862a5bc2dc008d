import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { corpusPath, describeWithCorpus } from '#test/corpus';
import { readCsv } from '../../src/visualizerPlugin/viewers/ColumnarViewerPlugin/formats/csv.ts';
import { readFcs } from '../../src/visualizerPlugin/viewers/ColumnarViewerPlugin/formats/fcs.ts';
import { readRds } from '../../src/visualizerPlugin/viewers/ColumnarViewerPlugin/formats/rds.ts';
import { Records } from '../../src/visualizerPlugin/viewers/ColumnarViewerPlugin/formats/records.ts';
import { selectRows } from '../../src/visualizerPlugin/viewers/ColumnarViewerPlugin/selectRows.ts';
import { TableServer } from '../../src/visualizerPlugin/viewers/ColumnarViewerPlugin/tableServer.ts';

fc.configureGlobal({ seed: 17, numRuns: 200 });

const indices = (length) => Array.from({ length }, (_, index) => index);
const gridOf = ({ columns, rowCount }) => [
  columns.map(({ name }) => name),
  ...indices(rowCount).map((row) => columns.map(({ text }) => text(row))),
];
const sortedBy = (table, column, descending = false) =>
  Array.from(selectRows(table, { sort: { column, descending } }), table.columns[column].text);

/** The names and cells, by the way that the viewer takes. */
async function opened(bytes, extension, choices = {}) {
  const server = new TableServer();
  const { columns, rowCount } = await server.open(new Uint8Array(bytes), extension, choices);
  const { rows } = server.cells({}, [0, rowCount], [0, columns.length]);
  return [
    columns.map(({ name }) => name),
    ...rows.values().map(({ cells }) => [...cells.values()]),
  ];
}

/** Damage must end in a table or in a message of ours, never in a TypeError or a RangeError. */
function expectToSurviveDamage(read, bytes) {
  const place = fc.nat(bytes.length - 1);
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 });
  return fc.assert(
    fc.property(changes, fc.option(place, { freq: 2, nil: undefined }), (edits, end) => {
      const damaged = Uint8Array.from(bytes);
      for (const [at, byte] of edits) damaged[at] = byte;
      try {
        const table = read(damaged.subarray(0, end));
        gridOf({ ...table, rowCount: Math.min(table.rowCount, 10) });
      } catch (error) {
        if (error.name !== 'Error') throw error;
      }
    }),
    { numRuns: 1000 },
  );
}

describe('CSV', () => {
  const delimiters = fc.constantFrom(',', ';', '\t', '|');
  const lineEnds = fc.constantFrom('\n', '\r\n', '\r');

  test('any fields come back as they were written, and as csv-parse reads them', async () => {
    const field = fc.string({
      unit: fc.constantFrom(...'a1 ,;\t|"\n\ré歯'.split('')),
      maxLength: 6,
    });
    const rows = fc.array(fc.array(field, { minLength: 2, maxLength: 4 }), { minLength: 1 });
    await fc.assert(
      fc.property(rows, delimiters, lineEnds, fc.boolean(), (table, delimiter, end, ended) => {
        const write = (text) =>
          /["\r\n]/.test(text) || text.includes(delimiter)
            ? `"${text.replaceAll('"', '""')}"`
            : text;
        const text =
          table.map((row) => row.map(write).join(delimiter)).join(end) + (ended ? end : '');
        const records = new Records(text, delimiter);
        const read = indices(records.length).map((record) => records.fields(record));
        expect(read).toEqual(table);
        expect(read).toEqual(
          parse(text, { delimiter, record_delimiter: end, relax_column_count: true }),
        );
      }),
    );
  });

  test('the delimiter is found, also beside decimal commas and quoted delimiters', async () => {
    await fc.assert(
      fc.property(
        delimiters,
        lineEnds,
        fc.array(fc.nat(), { minLength: 1 }),
        (delimiter, end, numbers) => {
          const amount = (number) => (delimiter === ',' ? `${number}.5` : `${number},5`);
          const rows = [
            ['part', 'mass'],
            ...numbers.map((number) => ['"a;b,c|d"', amount(number)]),
          ];
          const table = readCsv(rows.map((row) => row.join(delimiter)).join(end));
          expect(table.dialect).toEqual({ delimiter, header: true });
          expect(indices(numbers.length).map(table.columns[1].value)).toEqual(
            numbers.map((n) => n + 0.5),
          );
        },
      ),
    );
  });

  const TEXT = 'Teil;Maß\nTür;1,5\nÖse;2\n';
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['a code page', Buffer.from(TEXT, 'latin1')],
    ["Excel's hint", Buffer.from(`sep=;\r\n${TEXT}`)],
    ['a title and empty lines', Buffer.from(`Stückliste;\n# made today\n\n;\n${TEXT}\n\n`)],
  ])('%s changes nothing', async (_, bytes) => {
    expect(await opened(bytes, '.csv')).toEqual([
      ['Teil', 'Maß'],
      ['Tür', '1,5'],
      ['Öse', '2'],
    ]);
  });

  test('no cell of a ragged, headless or unclosed table is lost', () => {
    expect(gridOf(readCsv('1,2\n3\n4,5,6\n7,8'))).toEqual([
      ['Column 1', 'Column 2', 'Column 3'],
      ['1', '2', ''],
      ['3', '', ''],
      ['4', '5', '6'],
      ['7', '8', ''],
    ]);
    expect(gridOf(readCsv('name,\nbolt,\nnut,3')).slice(1)).toEqual([
      ['bolt', ''],
      ['nut', '3'],
    ]);
    const unclosed = readCsv('a,b\n1,"x\n2,y');
    expect(gridOf(unclosed).slice(1)).toEqual([
      ['1', '"x'],
      ['2', 'y'],
    ]);
    expect(unclosed.notes).toEqual([expect.stringContaining('line 2 is never closed')]);
  });

  test('what is no text is refused by name', () => {
    expect(() => readCsv('PK\x03\x04\0\0')).toThrow('a workbook');
    expect(() => readCsv('\n')).toThrow('empty');
  });

  test('sorting puts numbers by value, then text by its numbers, then what is missing', () => {
    const table = readCsv('n;x\n1.000,5;\nM10;\nNA;\n-2;\nM9;\n30,25;', { header: true });
    expect(sortedBy(table, 0)).toEqual(['-2', '30,25', '1.000,5', 'M9', 'M10', 'NA']);
    expect(sortedBy(table, 0, true)).toEqual(['1.000,5', '30,25', '-2', 'M10', 'M9', 'NA']);
    expect([...selectRows(table, { filter: 'm1' })]).toEqual([1]);
  });
});

describe('FCS', () => {
  const WRITERS = { I16: 'setUint16', I32: 'setUint32', F32: 'setFloat32', D64: 'setFloat64' };

  function writeFcs(events, { kind = 'I16', little = true, farOffsets, keywords } = {}) {
    const size = Number(kind.slice(1)) / 8;
    const data = new DataView(new ArrayBuffer(events.flat().length * size));
    events.flat().forEach((value, index) => data[WRITERS[kind]](index * size, value, little));
    const [start, end] = [512, 511 + data.byteLength];
    const all = {
      $BYTEORD: little ? '1,2,3,4' : '4,3,2,1',
      $DATATYPE: kind[0],
      $PAR: events[0].length,
      $TOT: events.length,
      $BEGINDATA: start,
      $ENDDATA: end,
    };
    for (const n of indices(events[0].length + 1).slice(1)) {
      Object.assign(all, { [`$P${n}N`]: `FL//${n}`, [`$P${n}B`]: size * 8, [`$P${n}R`]: 65_536 });
    }
    const text = `/${Object.entries({ ...all, ...keywords })
      .flat()
      .join('/')}/`;
    const offsets = [58, 57 + text.length, ...(farOffsets ? [0, 0] : [start, end]), 0, 0];
    const head = `FCS3.1    ${offsets.map((offset) => String(offset).padStart(8)).join('')}${text}`;
    return Buffer.concat([Buffer.from(head.padEnd(start)), new Uint8Array(data.buffer)]);
  }

  test('events come back in every type, byte order and way of stating offsets', async () => {
    const events = fc.array(fc.array(fc.nat(65_535), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
    });
    const kind = fc.constantFrom(...Object.keys(WRITERS));
    await fc.assert(
      fc.property(
        events,
        fc.record({ kind, little: fc.boolean(), farOffsets: fc.boolean() }),
        (rows, form) => {
          const expected = [['FL/1', 'FL/2', 'FL/3'], ...rows.map((row) => row.map(String))];
          expect(gridOf(readFcs(writeFcs(rows, form)))).toEqual(expected);
        },
      ),
    );
  });

  test('bits above the range are dropped, and floats show no noise', () => {
    expect(gridOf(readFcs(writeFcs([[0x8005]], { keywords: { $P1R: 1024 } })))[1]).toEqual(['5']);
    expect(gridOf(readFcs(writeFcs([[0.1]], { kind: 'F32' })))[1]).toEqual(['0.1']);
  });

  test('what cannot be shown is named', async () => {
    const whole = writeFcs([[1], [2], [3]]);
    expect(readFcs(whole.subarray(0, -1)).notes).toEqual([
      expect.stringContaining('2 of 3 events'),
    ]);
    expect(() => readFcs(writeFcs([[1]], { keywords: { $MODE: 'U' } }))).toThrow('histograms');
    expect(() => readFcs(writeFcs([[1]], { keywords: { $P1B: 10 } }))).toThrow('10 bits');
    expect(() => readFcs(Buffer.from('a,b'))).toThrow('FCS header');
    await expectToSurviveDamage(readFcs, whole);
  });
});

describe('RDS, as R wrote it by rds/write.R', () => {
  const file = (name) => readFileSync(new URL(`rds/${name}.rds`, import.meta.url));

  test.each(['gzip', 'bzip2', 'xz', 'plain', 'version2', 'ascii', 'native'])('%s', async (name) => {
    expect(await opened(file(name), '.rds')).toEqual([
      ['id', 'name', 'mass', 'ok', 'size', 'day', 'at'],
      ['1', 'Bolt M4', '0.3', 'TRUE', 'small', '2024-02-29', '2024-02-29 13:45:10 UTC'],
      ['2', 'Größe "L"', 'NA', 'FALSE', 'large', '1969-12-31', 'NA'],
      ['3', 'NA', 'NaN', 'NA', 'NA', 'NA', '1970-01-01 00:00:00 UTC'],
      ['4', '歯車\n2', '-Inf', 'TRUE', 'medium', '2000-01-01', '2001-09-09 01:46:40 UTC'],
    ]);
    await expect(opened(file(name).subarray(0, -30), '.rds')).rejects.toThrow('cut short');
  });

  test('unusual columns', async () => {
    expect(await opened(file('odd'), '.rds')).toEqual([
      ['Name', 'sorted', 'deferred', 'latin1', 'list', 'matrix.x', 'matrix.y', 'inner.z', 'big'],
      ['first', '1', '1.5', 'café', '1, 2, 3', '1', '3', '1+2i', String(2n ** 53n + 1n)],
      ['second', '3', '20', 'naïve', 'NULL', '2', '4', '3-1i', '-2'],
    ]);
  });

  test.each([
    ['matrix', 'Name V1 V2 V3 | a 1.5 3 5 | b 2 4 6'],
    ['vector', 'Name Value | width 3 | height 4'],
    ['list', 'x y | 1 p | 2 q'],
  ])('a %s', async (name, expected) => {
    expect((await opened(file(name), '.rds')).map((row) => row.join(' ')).join(' | ')).toBe(
      expected,
    );
  });

  test.each([
    ['array', '3 dimensions'],
    ['function', '"closure"'],
    ['workspace', 'saveRDS()'],
  ])('the %s is refused by name', (name, cause) =>
    expect(opened(file(name), '.rds')).rejects.toThrow(cause),
  );

  test('a factor sorts by its levels', () => {
    expect(sortedBy(readRds(file('plain')), 4)).toEqual(['small', 'medium', 'large', 'NA']);
  });

  test.each(['plain', 'ascii'])('damage to the %s form is survived', (name) =>
    expectToSurviveDamage(readRds, file(name)),
  );
});

describeWithCorpus('public tables', () => {
  const file = (path) => readFileSync(corpusPath('viewers', path));

  test('the penguins are as csv-parse reads them', async () => {
    const bytes = file('csv/penguins_raw.csv');
    expect(await opened(bytes, '.csv')).toEqual(parse(bytes));
  });

  // The counts and the sums of the columns are FlowIO 1.4's.
  test.each([
    ['3FITC_4PE_004', 94_569, [50950434, 39868147, 32156864, 32264453]],
    [
      'B01 KC-A-W---91-US',
      1589,
      [
        113460943, 165876157, 301059, 244790, 484078, 465948, 139826188, 144504278, 191198, 153148,
        343041, 186890, 68016, 4684628,
      ],
    ],
  ])('%s.fcs', (name, events, sums) => {
    const { columns, rowCount } = readFcs(file(`fcs/${name}.fcs`));
    expect(rowCount).toBe(events);
    expect(
      columns.map(({ value }) => indices(events).reduce((sum, row) => sum + value(row), 0)),
    ).toEqual(sums);
  });

  test.each(['test_dataframe', 'test_dataframe_v3'])('%s.rds is as R prints it', async (name) => {
    expect(await opened(file(`rds/${name}.rds`), '.rds')).toEqual([
      ['class', 'value'],
      ['a', '1'],
      ['b', '2'],
      ['b', '3'],
    ]);
  });
});
