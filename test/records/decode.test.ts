import { describe, expect, test } from 'vitest';
import { latin1ToEbcdic, toWindows1252 } from '../../lib/records/code-pages.ts';
import { Decoder } from '../../lib/records/decode.ts';
import { LineReader } from '../../lib/records/lines.ts';
import { Scan } from '../../lib/records/scan.ts';
import { chunked } from './declared.ts';

function decoded(bytes, size = bytes.length) {
  const [parts, forms] = [[], new Set()];
  const decoder = new Decoder(
    (text) => parts.push(text),
    (form) => forms.add(form),
  );
  for (const chunk of chunked(bytes, size)) decoder.push(chunk);
  decoder.end();
  return { text: parts.join(''), forms: [...forms] };
}

// Longer than the stretch by which an encoding is judged, so that edges fall after it too.
const latin = 'Peña Müller 0123456789 ABCDEF\r\n'.repeat(200);
const wide = `${latin}€ “𠮷”\n`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe.each([
  ['UTF-8', Buffer.from(wide), wide, ['non-ascii']],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${wide}`), wide, ['byte-order-mark']],
  [
    'UTF-8 whose first accent comes late',
    Buffer.from('A'.repeat(9_000) + wide),
    'A'.repeat(9_000) + wide,
    ['non-ascii'],
  ],
  ['UTF-16LE with a mark', utf16(`\ufeff${wide}`), wide, ['utf-16']],
  ['UTF-16BE with a mark', utf16(`\ufeff${wide}`).swap16(), wide, ['utf-16']],
  ['UTF-16LE', utf16(wide), wide, ['utf-16']],
  ['UTF-16BE', utf16(wide).swap16(), wide, ['utf-16']],
  ['Windows-1252', toWindows1252(`${latin}€“”`), `${latin}€“”`, ['non-ascii']],
  ['EBCDIC', latin1ToEbcdic(Buffer.from(latin, 'latin1')), latin, ['ebcdic']],
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from(wide), Buffer.of(0xe9, 0x41)]),
    `${wide}éA`,
    ['non-ascii', 'mixed-encodings'],
  ],
  ['a closing Ctrl-Z', Buffer.from('AB\r\n\x1a\r\n'), 'AB\r\n', ['ctrl-z']],
  ['a Ctrl-Z that does not close the file', Buffer.from('A\x1a\nB'), 'A\x1a\nB', []],
])('%s', (_, bytes, text, forms) => {
  test.each([1, 2, 3, 4_097, 1e6])('is read in chunks of %i', (size) => {
    expect(decoded(bytes, size)).toEqual({ text, forms });
  });
});

test('EBCDIC is code page 037, and its "new line" ends a line', () => {
  expect(decoded(Buffer.from('c1c940d1e9f0f94b6b4e60c0d015a981', 'hex')).text).toBe('AI JZ09.,+-{}\nza');
});

test('a chunk may be overwritten once it has been pushed', () => {
  const [parts, chunk] = [[], Buffer.from('first ')];
  const decoder = new Decoder(
    (text) => parts.push(text),
    () => {},
  );
  decoder.push(chunk);
  chunk.write('second');
  decoder.push(chunk);
  decoder.end();
  expect(parts.join('')).toBe('first second');
});

describe('lines', () => {
  function linesOf(chunks, longest = undefined) {
    const [lines, forms, scan] = [[], [], new Scan('file')];
    const reader = new LineReader(
      scan,
      (form) => forms.push(form),
      (text, line) => lines.push(`${line}:${text}`),
      longest,
    );
    for (const chunk of chunks) reader.push(chunk);
    reader.end();
    return { lines, forms, findings: scan.report('').findings };
  }

  test('end at CR, LF or CRLF, wherever a chunk ends', () => {
    const text = 'a\r\nb\rc\n\n \r\r\nd\n\re';
    const whole = linesOf([text]);
    expect(whole.lines).toEqual(['1:a', '2:b', '3:c', '7:d', '9:e']);
    expect(whole.forms).toEqual(expect.arrayContaining(['blank-line', 'no-last-line-end']));
    for (let at = 1; at < text.length; at++) expect(linesOf([text.slice(0, at), text.slice(at)])).toEqual(whole);
    expect(linesOf([...text])).toEqual(whole);
    expect(linesOf([...text].flatMap((character) => [character, '']))).toEqual(whole);
  });

  test('may reach the limit but not pass it', () => {
    expect(linesOf([...'abcd\r\nabcd'], 4)).toMatchObject({ lines: ['1:abcd', '2:abcd'], findings: [] });
    for (const chunks of [['a\nabcde\nb'], [...'a\nabcdefgh']])
      expect(linesOf(chunks, 4)).toMatchObject({ lines: ['1:a'], findings: [{ code: 'line-too-long', line: 2 }] });
  });
});
