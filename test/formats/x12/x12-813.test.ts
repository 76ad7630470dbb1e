import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuelSchedules } from '../../../lib/formats/x12/schedules.ts';
import format from '../../../lib/formats/x12/x12-813.ts';
import { Scan } from '../../../lib/records/scan.ts';
import { Segment } from '../../../lib/records/x12/segment.ts';
import { usualSeparators } from '../../../lib/records/x12/separators.ts';
import { SegmentTable } from '../../../lib/records/x12/table.ts';
import { read, written } from '../harness.ts';
import { group, interchange, returnFile, returnHeading, scheduleOf, set } from './interchanges.ts';

const body = [...returnHeading, ...scheduleOf()];
const clean = returnFile();
/** The file with other segments in place of the one on this line. */
const withLine = (line, ...segments) => returnFile(body.toSpliced(line - 4, 1, ...segments));

describe('a sound return', () => {
  test('has typed values, and is written back byte for byte in the separators of the guide', async () => {
    const content = clean.replaceAll('~', '\\').replaceAll('*', '~');
    const { parsed, findings } = await read(format, content);
    expect(findings).toEqual([]);
    expect([4, 6, 7, 12, 13].map((index) => parsed[index].fields)).toEqual([
      { DTM01: '194', DTM02: '2025-02-28' },
      { TFS01: 'T3', TFS02: '3A', TFS03: 'PG', TFS04: '065', TFS05: '94', TFS06: 'J' },
      { N101: 'OT', N103: 'TC', N104: 'T39WI3001' },
      { DTM01: '095', DTM02: '2025-02-05' },
      { TIA01: '5005', TIA04: '8150', TIA05: 'GA' },
    ]);
    expect((await written(format, parsed)).toString()).toBe(content);
  });

  test.each([
    [7, 'TFS*T3*3A*PG*065*94*J', { TFS06: 'J' }],
    [7, 'TFS*T3*ABC123', { TFS02: 'ABC123', TFS04: null }],
    [7, 'TFS*T3*2***94*PL', { TFS06: 'PL' }],
    [9, 'N1*SE*BASA*34*001234567', { N104: '001234567' }],
    [10, `N1*CA*${'N'.repeat(35)}*50*123456789RT0001ABC`, { N104: '123456789RT0001ABC' }],
    [12, 'FGS*D*BM* SampleRec', { FGS03: 'SampleRec' }],
    [12, 'FGS*D', { FGS03: null }],
    [13, 'DTM*095*20240229', { DTM02: '2024-02-29' }],
    [14, 'TIA*5005***-1234567890123.45*LT', { TIA04: '-1234567890123.45' }],
    [14, 'TIA*5005***.123456789012345*GA', { TIA04: '0.123456789012345' }],
    [5, 'DTM*19499*20251399*1*2*3*4*5*6', { DTM02: '20251399', DTM08: '6' }],
    [6, 'TIA*5000***MANY', { TIA04: 'MANY' }],
  ])('may have on line %i %s', async (line, segment, fields) => {
    const { parsed, findings } = await read(format, withLine(line, segment));
    expect(findings).toEqual([]);
    expect(parsed[line - 1].fields).toMatchObject(fields);
    expect((await read(format, await written(format, parsed))).parsed).toEqual(parsed);
  });

  test('may have no schedules, no parties, or many of each', async () => {
    const bodies = [
      returnHeading,
      body.filter((each) => !each.startsWith('N1')),
      [...body, ...body.slice(-3), ...scheduleOf()],
    ];
    for (const each of bodies) expect((await read(format, returnFile(each))).findings).toEqual([]);
  });

  test('begins each set with a heading of its own', async () => {
    const { findings } = await read(
      format,
      interchange([group([set('813', body), set('813', body, '0002')], { id: 'TF' })]),
    );
    expect(findings).toEqual([]);
  });
});

describe('an error', () => {
  test.each([
    [7, 'TFS*T4*3A', 'invalid-code:TFS01'],
    [7, 'TFS*T3**PG*065', 'missing-value:TFS02'],
    [7, 'TFS*T3*1234567', 'too-long:TFS02'],
    [7, 'TFS*T3*3A*PX*065', 'invalid-code:TFS03'],
    [7, 'TFS*T3*3A**065', 'syntax-note:TFS03'],
    [7, 'TFS*T3*3A*PG**94*J', 'syntax-note:TFS04'],
    [7, 'TFS*T3*3A*PG*65', 'too-short:TFS04'],
    [7, 'TFS*T3*3A*PG*0650', 'too-long:TFS04'],
    [7, 'TFS*T3*3A***95*J', 'invalid-code:TFS05'],
    [7, 'TFS*T3*3A****J', 'syntax-note:TFS05'],
    [7, 'TFS*T3*3A***94', 'syntax-note:TFS06'],
    [7, 'TFS*T3*3A***94*JJJ', 'too-long:TFS06'],
    [8, 'N1*OT**FA*T39WI3001', 'invalid-code:N103'],
    [8, 'N1*OT**TC*T39WI300', 'too-short:N104'],
    [8, 'N1*OT**TC', 'missing-value:N104'],
    [9, 'N1*SE**24*391234502', 'missing-value:N102'],
    [9, `N1*SE*${'N'.repeat(36)}*24*391234502`, 'too-long:N102'],
    [9, 'N1*SE*A:B*24*391234502', 'separator-in-element:N102'],
    [9, 'N1*SE*A\x07B*24*391234502', 'invalid-character:N102'],
    [9, 'N1*SE*BASALT*25*391234502', 'invalid-code:N103'],
    [10, 'N1*CA*DRIFT**391234503', 'missing-value:N103'],
    [10, 'N1*CA*DRIFT*24*39123450', 'too-short:N104'],
    [10, `N1*CA*DRIFT*24*${'1'.repeat(19)}`, 'too-long:N104'],
    [11, 'N1*WD**TC*018500002', 'invalid-code:N103'],
    [11, 'N1*WD**FA*1', 'too-short:N104'],
    [11, `N1*WD**FA*${'1'.repeat(21)}`, 'too-long:N104'],
    [11, 'N1*BY', 'syntax-note:N102'],
    [11, 'N1*BY*EMBER*24', 'syntax-note:N104'],
    [12, 'FGS*X*BM*1', 'invalid-code:FGS01'],
    [12, 'FGS*D*BL*1', 'invalid-code:FGS02'],
    [12, 'FGS*D**1', 'syntax-note:FGS02'],
    [12, 'FGS*D*BM', 'syntax-note:FGS03'],
    [12, `FGS*D*BM*${'1'.repeat(16)}`, 'too-long:FGS03'],
    [12, 'FGS*D*BM*1*2', 'too-many-elements:FGS04'],
    [13, 'DTM*096*20250205', 'invalid-code:DTM01'],
    [13, 'DTM*95*20250205', 'dropped-zeros:DTM01'],
    [13, 'DTM*095', 'missing-value:DTM02'],
    [13, 'DTM*095*20250229', 'invalid-date:DTM02'],
    [13, 'DTM*095*250205', 'date-spelling:DTM02'],
    [13, 'DTM*095*2020205', 'date-spelling:DTM02'],
    [14, 'TIA*505***8150*GA', 'too-short:TIA01'],
    [14, 'TIA*50061***8150*GA', 'too-long:TIA01'],
    [14, 'TIA*5005****GA', 'missing-value:TIA04'],
    [14, 'TIA*5005***8,150*GA', 'invalid-number:TIA04'],
    [14, 'TIA*5005***+8150*GA', 'invalid-number:TIA04'],
    [14, 'TIA*5005***8.15E+03*GA', 'scientific-notation:TIA04'],
    [14, 'TIA*5005***12345678901234.56*GA', 'too-long:TIA04'],
    [14, 'TIA*5005***8150', 'missing-value:TIA05'],
    [14, 'TIA*5005***8150*BR', 'invalid-code:TIA05'],
    [14, 'TIA*5006***8150', 'syntax-note:TIA05'],
  ])('on line %i, %s, is %s', async (line, segment, error) => {
    expect((await read(format, withLine(line, segment))).errors).toEqual([`${line}:${error}`]);
  });

  test('follows from leaving out empty elements', async () => {
    expect((await read(format, withLine(14, 'TIA*5005*8000*GA'))).errors).toEqual([
      '14:missing-value:TIA04',
      '14:missing-value:TIA05',
    ]);
  });

  test.each([
    ['an unpadded ISA', returnFile(body).replace(/AMBER +/, 'AMBER'), '1:unpadded-isa:ISA06'],
    ['a party after a shipment', returnFile([...body, 'N1*WD**FA*22']), '15:record-order'],
    ['a date after the quantity', returnFile([...body.slice(0, -2), body.at(-1), body.at(-2)]), '14:record-order'],
    ['a date with no FGS', withLine(12), '12:record-order'],
    ['another set', clean.replace('ST*813', 'ST*810'), '3:other-set:ST01'],
    ['a 997 among returns', clean.replace('ST*813', 'ST*997'), '3:other-set:ST01'],
    ['another group', clean.replace('GS*TF', 'GS*PO'), '2:other-group:GS01'],
    ['a return among 997s', clean.replace('GS*TF', 'GS*FA'), '2:other-group:GS01'],
    ['an impossible time', clean.replace('*0915*U', '*2515*U'), '1:invalid-date:ISA10'],
    ['an impossible date', clean.replace('*20250314*0915', '*20250343*0915'), '2:invalid-date:GS04'],
    [
      'a repeated ST02',
      interchange([group([set('813', []), set('813', [])], { id: 'TF' })]),
      '5:repeated-control-number:ST02',
    ],
  ])('is found in %s', async (_, content, error) => {
    expect((await read(format, content)).errors).toEqual([error]);
  });

  test('points at its element, and hides most of a taxpayer number', async () => {
    const { findings } = await read(format, withLine(9, 'N1*SE*BASALT*34*12345678'));
    expect(findings).toMatchObject([{ column: 17, endColumn: 24, message: expect.stringContaining('"****5678"') }]);
  });
});

test.each([
  [withLine(11, 'N1*BY*EMBER', 'N1*BY*EMBER', 'N1*ST*MN'), ['11:unknown-party:N101', '13:unknown-party:N101']],
  [withLine(14, 'TIA*5006***8200*GA', 'TIA*5003*12.50'), ['14:unknown-amount:TIA01', '15:unknown-amount:TIA01']],
  [withLine(13, 'REF*55*1', 'DTM*095*20250205'), ['13:unknown-segment']],
  [withLine(8, 'N1*OT*SOUTH RACK*TC*T39WI3001'), ['8:unused-element:N102']],
  [withLine(13, 'DTM*095*20250205*0915'), ['13:unused-element:DTM03']],
  [withLine(14, 'TIA*5005***8150*GA:1'), ['14:unused-element:TIA05']],
  [withLine(14, 'TIA*5005***8150*ga'), ['14:letter-case:TIA05']],
  [withLine(13), ['12:incomplete-loop']],
  [withLine(14), ['12:incomplete-loop']],
  [returnFile(body.slice(0, -3)), ['7:incomplete-loop']],
  [withLine(7), ['11:incomplete-loop']],
  [withLine(10, body[5]), ['10:repeated-segment']],
  [returnFile([...body, body.at(-1)]), ['15:repeated-segment']],
])('what the guide only implies or does not describe is a warning, and is kept (%#)', async (content, warnings) => {
  const result = await read(format, content);
  expect(result).toMatchObject({ errors: [], warnings });
  expect((await written(format, result.parsed)).toString()).toBe(content.replace('*ga', '*GA'));
});

test('a segment that passes by its pattern has no finding when it is taken apart', () => {
  const texts = [
    '',
    ' ',
    'J ',
    ' 1',
    'T3',
    'PG',
    '94',
    '24',
    '065',
    '-1.5',
    '1.',
    'A:B',
    '1^2',
    '20250229',
    '1'.repeat(16),
  ];
  const known = [...scheduleOf(), 'N1*BY*EMBER*24*12', 'TIA*5006*1*A*2*GA*3*4'];
  const edits = fc.array(fc.tuple(fc.integer({ min: 1, max: 8 }), fc.constantFrom(...texts)), { maxLength: 2 });
  let passed = 0;
  const property = fc.property(fc.constantFrom(...known), edits, (base, changes) => {
    const elements = Array.from(Object.assign(base.split('*'), Object.fromEntries(changes)), (each) => each ?? '');
    const text = elements.join('*');
    for (const table of fuelSchedules.tables.filter((each) => each.isClean(text, usualSeparators))) {
      const scan = new Scan('file');
      const slow = new SegmentTable(table.layout.type, '', table.layout.fields, table.options);
      slow.isClean = () => false;
      new Segment(elements[0], 1, text, usualSeparators).check(slow, scan);
      expect([text, scan.report('').findings]).toEqual([text, []]);
      passed++;
    }
  });
  fc.assert(property, { seed: 813, numRuns: 3000 });
  expect(passed).toBeGreaterThan(1000);
});
