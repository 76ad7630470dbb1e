import { expect, test } from 'vitest';
import { afterPreamble } from '../../lib/records/preamble.ts';
import { Scan } from '../../lib/records/scan.ts';

test.each([
  ['one\r\n\r\nrest\r\n', {}, ['one', '']],
  ['one\rtwo\rrest\r\n', {}, ['one', 'two']],
  ['onetworest\r\n', { length: 3 }, ['one', 'two']],
  ['one\r\ntwo\r\nrest\r\n', { length: 3 }, ['one', 'two']],
])('the first two lines of %j are taken off, whole or a character at a time', (text, more, skipped) => {
  for (const pieces of [[text], [...text]]) {
    const [seen, taken] = [[], []];
    const preamble = { lines: 2, ...more, see: (_scan, line) => seen.push(line) };
    pieces.forEach(afterPreamble(preamble, new Scan('file'), (piece) => taken.push(piece)));
    expect([seen, taken.join('')]).toEqual([skipped, 'rest\r\n']);
  }
});

test('a skipped line that never ends stops the reading', () => {
  const scan = new Scan('file');
  afterPreamble({ lines: 1 }, scan, () => {})('x'.repeat(2 ** 21));
  expect(scan.report('').findings).toMatchObject([{ code: 'line-too-long', line: 1 }]);
});
