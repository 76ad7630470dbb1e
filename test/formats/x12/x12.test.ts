import { X12Parser } from 'node-x12';
import { describe, expect, test } from 'vitest';
import format from '../../../lib/formats/x12/x12.ts';
import { latin1ToEbcdic } from '../../../lib/records/code-pages.ts';
import { read, sampled, written } from '../harness.ts';
import { group, interchange, order, orderFile, set } from './interchanges.ts';

const clean = orderFile();
const oneLine = (text) => text.replaceAll('\n', '');
const wrapped = (text, width, end = '\r\n') => oneLine(text).replace(new RegExp(`.{${width}}`, 'g'), `$&${end}`);
const contents = ({ parsed }) =>
  parsed.map(({ type, fields: { terminator, elementSeparator, ...fields } }) => ({ type, fields }));
const holding = (...body) => interchange([group([set('850', body)])], { version: '^*00501' });
const bytewise = (text) => [...Buffer.from(text, 'latin1')].map((byte) => Uint8Array.of(byte));

describe('reading', () => {
  test('gives a record for each segment, and counts sets', async () => {
    const { parsed, records, findings } = await read(format, interchange([group([order(), order('PO2', '0002')])]));
    expect(findings).toEqual([]);
    expect(records).toEqual({ total: 2, accepted: 2, rejected: 0 });
    expect(parsed[0].fields).toMatchObject({
      ISA06: 'AMBER',
      ISA09: '2025-03-14',
      ISA13: '000000501',
      terminator: '~',
    });
    expect(parsed[4]).toEqual({
      type: 'PO1',
      line: 5,
      fields: { PO101: '1', PO102: '12', PO103: 'EA', PO104: '3.5', PO106: 'VN', PO107: ['A', 'B'] },
    });
  });

  test.each([
    ['no line ends', oneLine(clean)],
    ['CRLF after each terminator', clean.replaceAll('\n', '\r\n')],
    ['blank lines and indents', clean.replaceAll('\n', ' \n\n\t')],
    ['LF as the terminator', clean.replaceAll('~', '')],
    ['CRLF as the terminator', clean.replaceAll('~\n', '\r\n')],
    ['CR as the terminator, and none at the end', clean.replaceAll('~\n', '\r').trimEnd()],
    ['control characters as separators', oneLine(clean).replaceAll('~', '\x1c').replaceAll('*', '\x1d')],
    ['a tab as the element separator', clean.replaceAll('*', '\t')],
    ['a terminator above 127', Buffer.from(oneLine(clean).replaceAll('~', '\x85'), 'latin1')],
    ['a last block filled with NULs', oneLine(clean).padEnd(400, '\0')],
    ['a closing Ctrl-Z', `${clean}\x1a`],
  ])('takes a file with %s', async (_, content) => {
    const result = await read(format, content);
    expect(result.findings).toEqual([]);
    expect(contents(result)).toEqual(contents(await read(format, clean)));
  });

  test.each([
    ['byte-order-mark', `\ufeff${clean}`],
    ['utf-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['ebcdic', latin1ToEbcdic(Buffer.from(clean))],
    ['type-letter-case', clean.replace('BEG', 'beg')],
    ['empty-segment', clean.replace('PO1*1', '~PO1*1')],
    ['trailing-separator', clean.replace('A:B', 'A:B**')],
    ['missing-terminator', clean.replace(/~\n$/, '\n')],
  ])('warns of %s, and reads the same', async (code, content) => {
    const result = await read(format, content);
    expect(result.findings).toMatchObject([{ severity: 'warning', code }]);
    expect(contents(result)).toEqual(contents(await read(format, clean)));
  });

  test('joins lines that are wrapped at any width, even within a second ISA', async () => {
    const twice = clean + orderFile({ control: 502 });
    const expected = contents(await read(format, twice));
    for (let width = 20; width <= 135; width++) {
      const result = await read(format, wrapped(twice, width));
      expect([width, result.findings, contents(result)]).toEqual([width, [], expected]);
    }
  });

  test('numbers lines where a file has them, and segments where it has none', async () => {
    const bad = clean.replace('SE*4', 'SE*5');
    expect((await read(format, `${oneLine(bad)}\n`)).errors).toEqual(['6:count-mismatch:SE01']);
    expect((await read(format, bad.replaceAll('\n', '\r\n\r\n'))).errors).toEqual(['11:count-mismatch:SE01']);
    expect((await read(format, wrapped(bad, 80))).errors).toEqual(['3:count-mismatch:SE01']);
  });

  test('gives each interchange its own separators', async () => {
    const other = orderFile({ control: 502 }).replace('A:B', 'A*~').replace('*:~', '*>~');
    const piped = other.replace(/\*(?!~~)/g, '|').replace(/~\n/g, '!');
    const { parsed, findings } = await read(format, clean + piped + clean);
    expect(findings).toEqual([]);
    expect(parsed.filter(({ type }) => type === 'PO1').map(({ fields }) => fields.PO107)).toEqual([
      ['A', 'B'],
      'A*~',
      ['A', 'B'],
    ]);
  });

  test('does not take "ISA" within data for a header', async () => {
    const { parsed, findings } = await read(format, wrapped(holding('N1*ST*LISA*ISA*00', 'ISS*ISA'), 80));
    expect(findings).toEqual([]);
    expect(parsed[3].fields).toEqual({ N101: 'ST', N102: 'LISA', N103: 'ISA', N104: '00' });
  });

  test('takes ISA11 for the repetition separator only from version 00402', async () => {
    const repeated = async (version) => {
      const { parsed, warnings } = await read(format, interchange([group([set('271', ['EB*1^A:B^U'])])], { version }));
      return [parsed[3].fields.EB01, warnings];
    };
    expect(await repeated('^*00402')).toEqual([{ repeats: ['1', ['A', 'B'], 'U'] }, []]);
    expect(await repeated('U*00401')).toEqual([['1^A', 'B^U'], []]);
    expect(await repeated('^*00401')).toEqual([['1^A', 'B^U'], ['1:separator:ISA11']]);
    expect(await repeated('U*00501')).toEqual([['1^A', 'B^U'], ['1:separator:ISA11']]);
  });

  test('takes TA1s, unlisted sets, old versions and counts with leading zeros', async () => {
    const loose = ['TA1*000000009*250301*1200*A*000'];
    const old = interchange([group([set('001', ['ZZZ*1'])], { version: '003051' })], { loose });
    const padded = old.replace('SE*3', 'SE*000003').replace('GE*1*71', 'GE*000001*0071').replace('IEA*1', 'IEA*00001');
    const { findings, records } = await read(format, interchange([], { loose }) + padded);
    expect([findings, records.total]).toEqual([[], 1]);
  });

  test('reads BIN by its length, whatever its data holds and however the file is cut', async () => {
    const data = `<a>*~\r\nSE*1~:${'x'.repeat(5000)}</a>`;
    const content = holding(`BIN*${data.length}*${data}`, 'REF*1');
    const result = await read(format, bytewise(content));
    expect(result.findings).toEqual([]);
    expect(result.parsed.slice(3, 5)).toMatchObject([{ fields: { BIN02: data } }, { type: 'REF', line: 6 }]);
    expect((await written(format, result.parsed)).toString()).toBe(content);
  });
});

describe('a fault', () => {
  const without = (segment) => clean.replace(new RegExp(`^${segment}\\*.*\n`, 'm'), '');

  test.each([
    ['SE01', clean.replace('SE*4', 'SE*3'), ['6:count-mismatch:SE01']],
    ['SE02', clean.replace('SE*4*0001', 'SE*4*0002'), ['6:control-mismatch:SE02']],
    ['GE01', clean.replace('GE*1', 'GE*2'), ['7:count-mismatch:GE01']],
    ['GE02', clean.replace('GE*1*71', 'GE*1*72'), ['7:control-mismatch:GE02']],
    ['IEA01', clean.replace('IEA*1', 'IEA*0'), ['8:count-mismatch:IEA01']],
    ['IEA02', clean.replace('IEA*1*000000501', 'IEA*1*000000502'), ['8:control-mismatch:IEA02']],
    ['a count that is no number', clean.replace('SE*4', 'SE*X'), ['6:invalid-number:SE01']],
    ['a count with components', clean.replace('SE*4', 'SE*9:1'), ['6:count-mismatch:SE01']],
    ['no control number', clean.replace('SE*4*0001', 'SE*4'), ['6:missing-value:SE02']],
    ['no SE', without('SE'), ['6:missing-trailer']],
    ['no GE', without('GE'), ['7:missing-trailer']],
    ['no IEA', without('IEA'), ['7:missing-trailer']],
    ['no IEA before the next ISA', without('IEA') + clean, ['8:missing-trailer']],
    ['no ST', without('ST'), ['3:outside-envelope', '5:outside-envelope', '6:count-mismatch:GE01']],
    ['no GS', without('GS'), ['2:outside-envelope', '6:outside-envelope', '7:count-mismatch:IEA01']],
    ['no ISA', without('ISA'), ['1:missing-isa']],
    ['a cut file', clean.slice(0, clean.indexOf('*EA')), Array(3).fill('5:missing-trailer')],
    ['text after IEA', `${clean}Sent by the gateway~\n`, ['9:outside-envelope']],
    ['a TA1 in a group', clean.replace('GE*', 'TA1*1~\nGE*'), ['7:outside-envelope']],
    ['a bad segment ID', clean.replace('BEG', 'BEGIN'), ['4:segment-id']],
    ['a lost terminator', clean.replace('20250314~\nPO1', '20250314\nPO1'), ['4:missing-terminator']],
    ['an ISA that lacks an element', clean.replace('*0*P*', '*P*'), ['1:invalid-isa']],
    ['ISA16 as the terminator', clean.replace('*:~', '*~~'), ['1:invalid-isa']],
    ['bytes that are not text', Buffer.from(holding('BIN*2*\xfe\xff'), 'latin1'), ['4:binary-data']],
    ['an endless segment', holding(`MSG*${'x'.repeat(1024 ** 2)}`), ['4:line-too-long']],
    ['endless elements', holding(`MSG${'*x'.repeat(2000)}`), ['4:too-many-elements']],
    ['only blanks', ' \r\n', ['1:empty-file']],
  ])('is found and placed: %s', async (_, content, errors) => {
    expect((await read(format, content)).errors).toEqual(errors);
  });

  test.each([
    ['an impossible date', clean.replace('*20250314*0915', '*20250343*0915'), '2:invalid-date:GS04'],
    ['a date of another version', clean.replace('*20250314*0915', '*250314*0915'), '2:date-spelling:GS04'],
    ['an unpadded ISA', clean.replace(/AMBER +/, 'AMBER'), '1:unpadded-isa:ISA06'],
    ['an overlong ISA', clean.replace('AMBER ', 'AMBER  '), '1:isa-length:ISA06'],
    ['an unknown usage', orderFile({ usage: 'X' }), '1:invalid-code:ISA15'],
    ['other zeros in SE02', clean.replace('SE*4*0001', 'SE*4*00001'), '6:control-spelling:SE02'],
    [
      'a repeated ST02',
      interchange([group([order('A', '0007'), order('B', '0003'), order('C', '0003')])]),
      '11:repeated-control-number:ST02',
    ],
    ['a repeated GS06', interchange([group([order()]), group([order()])]), '8:repeated-control-number:GS06'],
    ['an empty group', interchange([group([])]), '3:empty-envelope'],
    ['a wrong length in BIN', holding('BIN*9*abc'), '4:binary-length:BIN01'],
  ])('that leaves the structure clear is a warning: %s', async (_, content, warning) => {
    expect(await read(format, content)).toMatchObject({ errors: [], warnings: [warning] });
  });

  test('in a set rejects that set, and in an envelope the file', async () => {
    const two = interchange([group([order(), order('PO2', '0002')])]);
    expect(await read(format, two.replace('SE*4', 'SE*9'))).toMatchObject({
      status: 'partial',
      records: { accepted: 1 },
    });
    expect(await read(format, two.replace('GE*2', 'GE*9'))).toMatchObject({
      status: 'rejected',
      records: { accepted: 0 },
    });
  });

  test('in a password does not show it', async () => {
    const { findings } = await read(format, clean.replace('SWORDFISH ', 'SWORD\x07FISH'));
    expect(findings).toHaveLength(1);
    expect(JSON.stringify(findings)).not.toContain('SWORD');
  });
});

describe('writing', async () => {
  const { parsed } = await read(format, clean);
  const withFields = (index, fields) =>
    parsed.with(index, { ...parsed[index], fields: { ...parsed[index].fields, ...fields } });

  test('makes the trailers and numbers the sets', async () => {
    const body = [{ type: 'ST', fields: { ST01: '850' } }, parsed[3], parsed[4]];
    const text = (await written(format, [parsed[0], parsed[1], ...body, ...body])).toString();
    expect(text).toBe(interchange([group([order(), order('PO1', '0002')])]));
  });

  test('gives back repeats, a short date and a line end as the terminator', async () => {
    const content = interchange([group([set('271', ['EB*1^A:B^*:C'])], { version: '003050' })], {
      version: '^*00501',
    }).replaceAll('~', '');
    expect((await written(format, (await read(format, content)).parsed)).toString()).toBe(content);
  });

  test('keeps the ISA at 106 bytes when a separator is above 127', async () => {
    const bytes = await written(format, withFields(0, { terminator: '…' }), { options: { lineEnd: '' } });
    expect(bytes.toString('latin1')).toBe(oneLine(clean).replaceAll('~', '\x85'));
  });

  test.each([
    [withFields(3, { BEG03: 'A*B' }), 'BEG03 holds the separator "*"'],
    [withFields(3, { BEG03: ['A:', 'B'] }), 'BEG03 holds the separator ":"'],
    [withFields(3, { BEG03: 'A\nB' }), 'BEG03 holds a line end'],
    [withFields(3, { BEG03: { repeats: ['A', 'B'] } }), 'no repetition separator'],
    [withFields(3, { BEG03: 0.1 }), 'BEG03 must be a string'],
    [withFields(3, { number: '1' }), 'BEG has no element "number"'],
    [withFields(0, { ISA06: 'A'.repeat(16) }), 'ISA06'],
    [withFields(0, { terminator: '*' }), 'three different marks'],
    [parsed.slice(1), 'GS stands outside any interchange'],
    [parsed.toSpliced(2, 1), 'BEG stands outside any transaction set'],
    [parsed.with(3, { type: 'BEG*', fields: {} }), "must be a segment's ID"],
  ])('refuses what it would have to change (%#)', async (records, message) => {
    await expect(written(format, records)).rejects.toThrow(message);
  });

  test('gives samples that node-x12 accepts in strict mode', async () => {
    const { text } = await sampled(format, { records: 5, recipients: ['HERON', 'LINDEN'] });
    const { interchanges } = new X12Parser(true).parse(text);
    expect(Array.from(interchanges, ({ functionalGroups: [{ transactions }] }) => transactions.length)).toEqual([3, 2]);
    expect(() => new X12Parser(true).parse(text.replace('GE*3', 'GE*4'))).toThrow('GE01');
  });
});
