import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import hl7v2 from '../../lib/formats/hl7/hl7v2.ts';
import { read, written } from '../formats/harness.ts';
import { chunked, csv, formatOf } from './declared.ts';

const format = formatOf(csv());
const line = (payee) => `00120,${payee},12.50,01312025,01,\n`;
/** The name comes after the stretch by which the encoding is judged. */
const file = (payee, encoding) =>
  Buffer.concat([Buffer.from(line('Peña').repeat(200), 'latin1'), iconv.encode(line(payee), encoding)]);

test.each([
  ['windows-1251', 'Петров'],
  ['koi8-r', 'Петров'],
  ['cp866', 'ИВАНОВ'],
  ['windows-1253', 'Νίκος'],
  ['shift_jis', '山田太郎'],
  ['shift_jis', 'ヤマダ'],
  ['gbk', '王伟'],
  ['big5', '中正區重慶南路'],
  ['euc-kr', '김민준'],
])('text in %s, such as %s, is an error wherever a chunk ends', async (encoding, payee) => {
  const bytes = file(payee, encoding);
  const whole = await read(format, bytes);
  expect(whole.errors).toContain(':other-code-page');
  expect(await read(format, chunked(bytes, 1))).toEqual(whole);
});

test.each(['Conceição', 'Þórður', 'Jääskö', 'répétée', '“É”…', '«\u00a0Été\u00a0»', '§§§§§', 'Žižek’s', '½°×'])(
  'Western text such as %s draws no finding',
  async (payee) => {
    const { findings, parsed } = await read(format, file(payee, 'windows-1252'));
    expect([findings, parsed.at(-1).fields.payee]).toEqual([[], payee]);
  },
);

test('the finding names the cause, and a partner may relax it', async () => {
  expect(await read(format, file('Петров', 'windows-1251'), { relax: ['other-code-page'] })).toMatchObject({
    status: 'accepted',
    findings: [{ severity: 'warning', message: expect.stringMatching(/"Ïåòð".*another code page/) }],
  });
});

test('an HL7 message in a code page that it does not name draws a warning, and goes out as it came', async () => {
  const message = (id, note) => `MSH|^~\\&|A|B|C|D|202503140215||ORU^R01|${id}|P|2.5\rNTE|1||${note}\r`;
  const bytes = iconv.encode(message(1, 'Plain') + message(2, 'Петров'), 'windows-1251');
  const { status, warnings, parsed } = await read(hl7v2, bytes);
  expect([status, warnings]).toEqual(['accepted', ['4:other-code-page']]);
  expect(await written(hl7v2, parsed, { tolerant: true })).toEqual(bytes);
});
