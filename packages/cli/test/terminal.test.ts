import * as fc from 'fast-check';
import { Terminal } from '../src/terminal/terminal.js';
import { formatSize, inert, inertJson, table } from '../src/terminal/text.js';

describe('text', () => {
  test('shows controls instead of obeying them', () => {
    expect(inert('a\x1b[2J\r\n\x9b\u202eü 部品 👩‍🔧')).toBe(
      'a\\u001b[2J\\u000d\\u000a\\u009b\\u202eü 部品 👩‍🔧',
    );
  });

  test('as JSON has no control but the line feed, and the same value', async () => {
    const unit = fc.oneof(fc.nat(0xff), fc.integer({ min: 0x2020, max: 0x2070 }));
    const text = fc.array(unit).map((codes) => String.fromCharCode(...codes));
    const property = fc.property(text, (name) => {
      const json = inertJson({ name });
      expect(JSON.parse(json)).toEqual({ name });
      expect(json.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202a-\u202e]/u);
    });
    await fc.assert(property, { seed: 1 });
  });

  test.each([
    [0, '0.0 B'],
    [1023, '1023.0 B'],
    [1536, '1.5 KB'],
    [5 * 1024 ** 3, '5.0 GB'],
  ])('of %d bytes is %s', (bytes, text) => expect(formatSize(bytes)).toBe(text));

  test('in a table lines up', () => {
    const rows = [
      { id: 'long-id', n: 1 },
      { id: '\t', n: 22 },
    ];
    expect(table(rows, { ID: (row) => row.id, N: (row) => row.n })).toEqual([
      'ID       N',
      'long-id  1',
      '\\u0009   22',
    ]);
  });
});

describe('Terminal', () => {
  function open(stderr = {}) {
    const written = { stdout: '', stderr: '' };
    const stream = (name) => ({ write: (text) => (written[name] += text) });
    const streams = { stdout: stream('stdout'), stderr: { ...stream('stderr'), ...stderr } };
    return { written, terminal: new Terminal(streams, false) };
  }

  test('lets no escape through, on any path', () => {
    const { terminal, written } = open();
    const name = '\x1b]0;title\x07';
    terminal.warn(name);
    terminal.progress({ phase: name, done: 0, total: 0 });
    terminal.failure({ json: { error: name } });
    terminal.failure({ json: { error: name, problems: [name] } });
    terminal.result({ lines: [name] });
    expect((written.stdout + written.stderr).split('\\u001b]0;title\\u0007')).toHaveLength(6);
  });

  test('gives a log one line for each quick phase', () => {
    const { terminal, written } = open();
    for (const done of [0, 1, 2]) terminal.progress({ phase: 'Reading', done, total: 2 });
    terminal.progress({ phase: 'Writing', done: 0, total: 0 });
    expect(written).toEqual({ stdout: '', stderr: 'Reading: 0%\nWriting\n' });
  });

  test('draws a bar on a terminal, and erases it before a message', () => {
    process.env.TERM = 'xterm';
    const { terminal, written } = open({ isTTY: true, columns: 80 });
    terminal.progress({ phase: 'Sending', done: 1024, total: 4096, unit: 'bytes' });
    terminal.warn('Careful');
    expect(written.stderr.split('\r\x1b[2K')).toEqual([
      '',
      `Sending ${'█'.repeat(6)}${'░'.repeat(18)} 1.0 KB of 4.0 KB`,
      'Warning: Careful\n',
    ]);
  });
});
