import { bomFileName, outputNames } from '../src/bom-assembly/names.js';

test('output names are plain, and differ on any file system', () => {
  const roots = [
    { id: '1', source: ' Pump/Motor v2.1 ' },
    { id: '../x', source: '零件' },
    { id: 'a', source: 'Box' },
    { id: 'A', source: 'box' },
  ];
  expect(outputNames(roots)).toEqual([
    'Pump_Motor v2_1_root_1_combined.glb',
    'node_root_x_combined.glb',
    'Box_root_a_combined.glb',
    'box_root_A_2_combined.glb',
  ]);
});

test('a long name fits a file system', () => {
  const [name] = outputNames([{ id: '9'.repeat(999), source: 'x'.repeat(999) }]);
  expect(name.length).toBeLessThanOrEqual(255);
});

test('the BOM is kept under a name that ends in .json', () => {
  const given = ['a/b.JSON', 'bom.exe', '..', 'dir/'];
  expect(given.map(bomFileName)).toEqual(['b.JSON', 'bom.exe.json', '...json', 'bom.json']);
});
