type Field = string | string[] | undefined;

/** An operator, its values, fields that it matches, and fields that it does not. */
const TEXT_CASES: [string, string[], Field[], Field[]][] = [
  ['equals', ['eng'], ['eng'], ['Eng', 'eng2', 'xeng', 'eng\n', 'x\neng', '', undefined]],
  ['equals', ['eng|ops'], ['eng', 'ops'], ['eng2', 'devops']],
  ['equals', ['e.g|op+s'], ['eng', 'e\ng', 'e😀g', 'opps'], ['eng2', 'devops', 'eng\n', 'x\nops']],
  ['equals', ['eng', 'o.s'], ['eng', 'ops'], ['dev']],
  ['equals', ['.*'], ['eng', 'a\nb', '', undefined], []],
  ['equals', ['^$'], ['', undefined], ['\n', 'a']],
  ['equals', ['a?'], ['a', '', undefined], ['aa']],
  ['equals', ['\\d{2,3}'], ['12', '123'], ['1', '1234', '٣٣']],
  ['equals', ['\\w+\\s\\W'], ['a_1 é', 'a\v😀'], ['é é', 'a\u00a0é', 'a b']],
  ['equals', ['[a-c]'], ['b'], ['B', 'á']],
  ['equals', ['[^a]'], ['\n', '😀'], ['a', '']],
  ['equals', ['[]a-]+'], [']-a'], ['b']],
  ['equals', ['[\\s\\S]'], ['\n', '\u{10ffff}'], ['']],
  ['equals', ['😀{2}'], ['😀😀'], ['😀']],
  ['equals', ['é'], ['é'], ['e\u0301', 'É', 'e']],
  ['equals', ['\ufffd'], ['\ud83d'], ['😀']],
  ['equals', ['a{255}'], ['a'.repeat(255)], ['a'.repeat(254), 'a'.repeat(256)]],
  ['equals', [`${'a'.repeat(990)}|^b$`], ['a'.repeat(990), 'b'], ['a']],
  ['equals', ['a?'.repeat(45)], ['a'.repeat(45)], ['a'.repeat(46)]],
  ['contains', [`${'(^|$|a)'.repeat(8)}b`], ['ab', 'b'], ['cb']],
  ['contains', ['ng'], ['eng', 'ngo'], ['NG', 'n g', undefined]],
  ['contains', ['5%_\\\\'], ['a5%_\\b'], ['5x_\\', '5%x\\', '5%_']],
  ['contains', ['(^|/)a($|/)'], ['a', 'x/a/y'], ['xa/', 'x\na']],
  ['does_not_contain', ['old', 'v\\d'], ['new', 'v', undefined], ['bold', 'v1']],
  ['does_not_contain', ['.*'], [], ['a', '', undefined]],
  ['starts_with', ['a|b+c'], ['ax', 'bbcx'], ['xa', 'xbc', 'x\na']],
  ['ends_with', ['\\.glb|\\.gltf'], ['a.glb', 'a.gltf'], ['aglb', 'a.glb.bak', 'a.glb\n']],
  ['is_one_of', ['a.b', '('], ['a.b', 'xa.bx', '('], ['axb', 'a', undefined]],
  ['is_not_one_of', ['eng', '.*'], ['ops', undefined], ['eng', 'eng2', '.*']],
];

const LIST_CASES: typeof TEXT_CASES = [
  ['equals', ['red'], [['big', 'red']], [['dark red'], [], undefined]],
  ['equals', ['^$'], [[], undefined], [['a']]],
  ['contains', ['.*'], [['a'], [], undefined], []],
  ['contains', ['.+'], [['a']], [[], undefined]],
  ['contains', ['a.*b'], [['x', 'a-b']], [['a', 'b']]],
  ['does_not_contain', ['lock'], [['new'], [], undefined], [['new', 'unlocked']]],
  ['starts_with', ['b'], [['a', 'bc']], [['ab']]],
  ['ends_with', ['a'], [['ba', 'c']], [['ab']]],
  ['is_one_of', ['red', 'a,"b"'], [['big', 'red'], ['a,"b"']], [['dark red'], ['a', 'b'], []]],
  ['is_not_one_of', ['red', 'blue'], [['dark red'], [], undefined], [['big', 'blue']]],
];

export const OPERATOR_CASES = [
  ...TEXT_CASES.map((each) => ['assetName', ...each] as const),
  ...LIST_CASES.map((each) => ['tags', ...each] as const),
];
