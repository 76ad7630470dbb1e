import { Hl7Message } from '@medplum/core';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { loadFormat } from '../../../lib/formats/catalogue.ts';
import hl7v2 from '../../../lib/formats/hl7/hl7v2.ts';
import { read, sampled, written } from '../harness.ts';
import { file, msh } from './messages.ts';

const one = (id, more = {}) => [msh('ADT^A08', id, more), 'PID|1||77'];
const noteIn = async (source) => (await read(hl7v2, source)).parsed.at(-1).fields['NTE-3'];
const again = async (source) => written(hl7v2, JSON.parse(JSON.stringify((await read(hl7v2, source)).parsed)));
const [fhs, bhs] = ['FHS|^~\\&', 'BHS|^~\\&'];

describe('values', () => {
  test('are repetitions, components, subcomponents and nulls by position', async () => {
    const { parsed } = await read(hl7v2, file(msh('ADT^A08', '1'), 'PID|1||77^^^A&B~88||O\\T\\Neil|""|a&b|'));
    expect(parsed[1]).toEqual({
      type: 'PID',
      line: 2,
      fields: {
        'PID-1': '1',
        'PID-3': [{ 1: '77', 4: { 1: 'A', 2: 'B' } }, '88'],
        'PID-5': 'O&Neil',
        'PID-6': null,
        'PID-7': { 1: { 1: 'a', 2: 'b' } },
        'PID-8': '',
      },
    });
  });

  test.each([
    ['\\F\\\\S\\\\T\\\\R\\\\E\\', '|^&~\\'],
    ['\\E\\F\\E\\', '\\F\\'],
    ['a\\.br\\b \\H\\c\\N\\', 'a\nb c'],
    ['\\X41C3A9\\\\X0D\\', 'Aé\r'],
    ['\\Z12\\', '\\Z12\\'],
    ['C:\\temp\\T\\x\\', 'C:\\temp&x\\'],
  ])('%s is read as %j, and written back as it was', async (spelled, value) => {
    const source = file(msh('ORU^R01', '1'), `NTE|1||${spelled}`);
    expect(await noteIn(source)).toBe(value);
    expect((await again(source)).toString()).toBe(source);
  });

  test('an edited value outranks its old spelling', async () => {
    const { parsed } = await read(hl7v2, file(msh('ORU^R01', '1'), 'NTE|1||\\H\\old\\N\\'));
    const edited = { type: 'NTE', fields: { ...parsed[1].fields, 'NTE-3': 'new|\r""' } };
    expect((await written(hl7v2, [parsed[0], edited])).toString()).toContain('\rNTE|1||new\\F\\\\X0D\\""\r');
  });

  test('each message has its own delimiters, of three to five encoding characters', async () => {
    const source = file(
      'MSH#!@%*#####2025##ADT!A01#1#P#2.5',
      'NTE#1##a!b*c|%F%',
      msh('ADT^A01', '2', { 2: '^~\\' }),
      'NTE|1||a&b',
      msh('ADT^A01', '3', { 2: '^~\\&#' }),
      'NTE|1||\\P\\1#',
    );
    const { parsed, findings } = await read(hl7v2, source);
    expect(findings).toEqual([]);
    expect(parsed.filter(({ type }) => type === 'NTE').map(({ fields }) => fields['NTE-3'])).toEqual([
      { 1: 'a', 2: { 1: 'b', 2: 'c|#' } },
      'a&b',
      '#1#',
    ]);
    expect((await again(source)).toString()).toBe(source);
  });

  test('any segment comes back unchanged, and any text as a value', async () => {
    const spelled = fc.string({ unit: fc.constantFrom(...'|^~\\&" aFXH0é', '\\.br\\', '\\X41\\'), maxLength: 25 });
    const property = fc.asyncProperty(spelled, fc.string({ unit: 'binary', minLength: 1 }), async (text, value) => {
      const source = file(msh('ORU^R01', '1'), `ZZ1|${text}`);
      expect((await again(source)).toString()).toBe(source);
      const { parsed } = await read(hl7v2, source);
      expect(await noteIn(await written(hl7v2, [parsed[0], { type: 'NTE', fields: { 'NTE-3': value } }]))).toBe(value);
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });

  test.each([
    [{ type: 'pid', fields: {} }, "a segment's name"],
    [{ type: 'PID', fields: { name: 'x' } }, 'has no field "name"'],
    [{ type: 'PID', fields: { 'PID-5': { family: 'x' } } }, 'numbered from 1'],
    [{ type: 'PID', fields: { 'PID-5': { 1: { 1: { 1: 'x' } } } } }, 'nested deeper'],
    [{ type: 'PID', fields: { 'PID-5': 'Ж' } }, 'Name another set'],
  ])('the writer refuses %j', async (draft, says) => {
    await expect(written(hl7v2, [{ type: 'MSH', fields: { 'MSH-18': '8859/1' } }, draft])).rejects.toThrow(says);
  });
});

describe('character sets', () => {
  const named = (set, text) => file(msh('ORU^R01', '1', { 18: set }), `NTE|1||${text}`);

  test.each([
    ['UNICODE UTF-8', 'utf-8', 'Zoë 王'],
    ['8859/1', 'latin1', 'Zoë'],
    ['8859/5', 'iso-8859-5', 'Жанна'],
    ['BIG-5', 'big5', '許功四'],
    ['GB 18030-2000', 'gb18030', '王亅'],
    ['', 'windows-1252', 'Zoë’s'],
    ['', 'utf-8', 'Zoë'],
  ])('MSH-18 "%s" in %s is decoded, and written back in the same bytes', async (set, encoding, text) => {
    const bytes = iconv.encode(named(set, text), encoding);
    expect((await read(hl7v2, bytes)).findings).toEqual([]);
    expect(await noteIn(bytes)).toBe(text);
    expect(await again(bytes)).toEqual(bytes);
  });

  test('bytes that belie MSH-18 give a warning, and are written in the set that it names', async () => {
    const text = named('8859/1', 'Zoë');
    expect((await read(hl7v2, text)).warnings).toEqual(['2:character-set']);
    expect(await again(text)).toEqual(Buffer.from(text, 'latin1'));
    expect(await noteIn(Buffer.from(`\ufeff${text}`, 'utf16le'))).toBe('Zoë');
  });
});

describe('every message is accounted for', () => {
  test.each([
    ['a raw line break in text', [msh('ORU^R01', '2'), 'NTE|1||first\nsecond|x'], '5:stray-line'],
    ['a line of three capitals', [msh('ORU^R01', '2'), 'END'], '4:stray-line'],
    ['no control ID', [msh('ORU^R01', '')], '3:missing-value:MSH-10'],
    ['no type', [msh('^', '2')], '3:missing-value:MSH-9'],
    ['no version', [msh('ORU^R01', '2', { 12: '""' })], '3:missing-value:MSH-12'],
    ['a repeated delimiter', [msh('ORU^R01', '2', { 2: '^^\\&' })], '3:delimiters:MSH-2'],
    ['a damaged header', [msh('ORU^R01', '2').replace('MSH', 'MSG'), 'PID|1'], '3:missing-header'],
    ['a frame mark in text', [msh('ORU^R01', '2'), 'NTE|1||a\vb'], '4:control-character:NTE-3'],
    ['too many fields', [msh('ORU^R01', '2'), `NTE${'|'.repeat(2001)}`], '4:too-many-fields'],
    ['too many segments', [msh('ORU^R01', '2'), Array(50_000).fill('NTE|1')], '50003:message-too-large'],
  ])('%s rejects that message alone', async (_, bad, error) => {
    const report = await read(hl7v2, file(one('1'), bad, one('3')));
    expect(report).toMatchObject({
      status: 'partial',
      errors: [error],
      records: { total: 3, accepted: 2, rejected: 1 },
    });
    expect(report.findings[0].message).toMatch(/^Message 2\b/);
  });

  test.each([
    ['MLLP frames', `\v${file(one('1'))}\x1c\r\v${file(one('2'))}\x1c\r`],
    ['frames with no CR of their own', `\v${one('1').join('\r')}\x1c\v${one('2').join('\r')}\x1c`],
    ['a batch in one frame', `\v${file(bhs, one('1'), one('2'), 'BTS|2')}\x1c\r`],
    ['blank lines and LF', `\n${one('1').join('\n')}\n\n${one('2').join('\r\n')}\x1a`],
    ['lines of NULs and no-break spaces', file(one('1'), '\u00a0', one('2'), '\0\0')],
    ['joined files with byte-order marks', `\ufeff${file(one('1'))}\ufeff${file(one('2'))}`],
    ['two batches in a file', file(fhs, bhs, one('1'), 'BTS|1', bhs, one('2'), 'BTS|', bhs, 'BTS|0', 'FTS|3')],
  ])('%s are read', async (_, source) => {
    const { findings, records, parsed } = await read(hl7v2, source);
    expect([findings, records.accepted]).toEqual([[], 2]);
    expect(parsed.filter(({ type }) => type === 'PID').map(({ fields }) => fields['PID-3'])).toEqual(['77', '77']);
  });

  test.each([
    [file(one('1'), one('1')), '3:repeated-control-id:MSH-10'],
    [one('1').join('\r') + file(one('2')), '2:joined-segments'],
    [file(one('1'), 'NTE|1||a\\b'), '3:loose-escape:NTE-3'],
    [file(one('1'), 'NTE|1||a\0'), '3:control-character:NTE-3'],
    [file(one('1'), 'QQQ|1'), '3:unknown-segment'],
    [file(one('1'), '  NTE|1'), '3:padded-line'],
    [file(one('1'), '\x1c'), '3:unopened-frame'],
    [file(one('1'), '\v'), '3:unclosed-frame'],
    [file(one('1'), 'BTS|1'), '3:missing-header'],
    [file(bhs, one('1')), '3:missing-trailer'],
    [file(fhs, bhs, one('1'), 'BTS|1'), '5:missing-trailer'],
    [file('BHS|', one('1'), 'BTS|1'), '1:delimiters:BHS-2'],
    [file(one('1', { 7: '123' })), '1:invalid-date:MSH-7'],
    [file(one('1', { 11: '' })), '1:empty-value:MSH-11'],
    [file(one('1', { 12: '3' })), '1:version:MSH-12'],
  ])('%j is accepted with %s', async (source, warning) => {
    expect(await read(hl7v2, source)).toMatchObject({ status: 'accepted', warnings: [warning] });
  });

  test.each([
    ['^˜\\&', '˜', 'utf-8'],
    ['^˜\\&', '˜', 'windows-1252'],
    ['^∼\\&', '∼', 'utf-8'],
    ['^~\\\\&', '~', 'utf-8'],
  ])('the encoding characters %s, with %s in %s, are read with a warning and kept', async (marks, tilde, encoding) => {
    const messages = ['1', '2'].map((id) => [msh('ADT^A08', id, { 2: marks }), `NTE|1||a&b${tilde}c\\T\\d`]);
    const source = iconv.encode(file(messages), encoding);
    expect(await read(hl7v2, source)).toMatchObject({
      errors: [],
      warnings: ['1:delimiters:MSH-2', '3:delimiters:MSH-2'],
    });
    expect(await noteIn(source)).toEqual([{ 1: { 1: 'a', 2: 'b' } }, 'c&d']);
    expect(await again(source)).toEqual(source);
  });

  test('a repeated control ID is found among thousands, and no other', async () => {
    const many = Array.from({ length: 5000 }, (_, index) => msh('ADT^A08', `C${index}`));
    expect((await read(hl7v2, file(many, many[0]))).warnings).toEqual(['5001:repeated-control-id:MSH-10']);
  });

  test('a frame that never closes rejects its message', async () => {
    const report = await read(hl7v2, `\v${file(one('1'))}\v${file(one('2'))}\x1c\r\v${file(one('3'))}`);
    expect(report).toMatchObject({ errors: ['2:unclosed-frame', '7:unclosed-frame'], records: { accepted: 1 } });
  });
});

describe('batches', () => {
  test.each([
    [file(bhs, one('1'), 'BTS|2'), '4:count-mismatch:BTS-1'],
    [file(bhs, one('1'), 'BTS|one'), '4:count-mismatch:BTS-1'],
    [file(fhs, one('1'), 'FTS|2'), '4:count-mismatch:FTS-1'],
    [file('PID|1', 'PV1|1'), '1:missing-header'],
    ['\r\n\r\n', '1:empty-file'],
  ])('%j is rejected whole', async (source, error) => {
    expect(await read(hl7v2, source)).toMatchObject({ status: 'rejected', errors: [error] });
  });

  test('the writer corrects counts and closes what is open', async () => {
    const { parsed } = await read(hl7v2, file(fhs, bhs, one('1'), 'BTS|9|note', bhs, one('2'), one('3')));
    expect((await written(hl7v2, parsed)).toString()).toBe(
      file(fhs, bhs, one('1'), 'BTS|1|note', bhs, one('2'), one('3'), 'BTS|2', 'FTS|2'),
    );
  });
});

test.each(['hl7v2', 'hl7-uhc-adt', 'hl7-oregon-essence', 'hl7-storage-peak'])(
  'an independent parser reads the same values from a sample of %s',
  async (id) => {
    const format = await loadFormat(id);
    const { text } = await sampled(format, { records: 12 });
    const inMessages = ({ type }) => !/^[BF][HT]S$/.test(type);
    const ours = (await read(format, text)).parsed.filter(inMessages);
    const theirs = text
      .replace(/^[BF][HT]S.*\r/gm, '')
      .split(/(?=MSH\|)/)
      .flatMap((message) => Hl7Message.parse(message.trimEnd()).segments);
    expect(theirs.map(({ name }) => name)).toEqual(ours.map(({ type }) => type));
    for (const [index, { fields }] of ours.entries()) {
      for (const [name, value] of Object.entries(fields).filter(([name]) => !/^MSH-[12]$/.test(name))) {
        // It leaves escapes as they are.
        const other = theirs[index]
          .getField(Number(name.slice(4)))
          .components.map((parts) => parts.map((part) => part.replace('\\T\\', '&').replace('\\F\\', '|')));
        const listed = (parts) => Array.from({ length: Object.keys(parts).at(-1) }, (_, at) => parts[at + 1] ?? '');
        expect([value].flat().map((each) => (typeof each === 'string' ? [each] : listed(each)))).toEqual(other);
      }
    }
  },
);
