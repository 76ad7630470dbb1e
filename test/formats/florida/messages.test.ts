import { describe, expect, test } from 'vitest';
import csv from '../../../lib/formats/florida/fl-fuel-csv.ts';
import flat from '../../../lib/formats/florida/fl-fuel-flat.ts';
import { counties, stateOf } from '../../../lib/formats/florida/locations.ts';
import { read } from '../harness.ts';
import { csvRow, filer, flatFile } from './files.ts';

const sound = {
  wholesaler: {},
  blender: { schedule: '2B' },
  carrier: { schedule: '14C' },
  exporter: { destination: 'GA' },
};
const returns = Object.keys(sound);

const dialects = {
  flat: (taxReturn, changes, options = {}) =>
    read(flat, flatFile(taxReturn, { ...sound[taxReturn], ...changes }), { options }),
  csv: (taxReturn, changes, options = {}) =>
    read(csv, csvRow({ ...sound[taxReturn], ...changes }), {
      options: { ...options, fein: filer, ...(taxReturn !== 'carrier' && { returnType: taxReturn }) },
    }),
};

describe.each(Object.entries(dialects))('a %s file', (_name, report) => {
  async function codes(taxReturn, changes, options = {}) {
    const { findings, status } = await report(taxReturn, changes, options);
    for (const { code, severity } of findings) expect(severity).toBe(code.startsWith('E') ? 'error' : 'warning');
    expect(status).toBe(findings.some(({ code }) => code.startsWith('E')) ? 'rejected' : 'accepted');
    return findings.map(({ code }) => code).join(' ');
  }

  test.each([
    [{}, ['', '', '', '']],
    [{ document: 'BOL12345678' }, ['E302', 'E502', 'E702', 'E802']],
    [{ document: 'BOL-1' }, ['E302', 'E502', 'E702', 'E802']],
    [{ gallons: '800.5', total: '+0000008005' }, ['E303', 'E503', 'E703', 'E803']],
    [{ product: '224' }, ['E305', 'E505', 'E705', 'E805']],
    [{ party: '46000333' }, ['E306', 'E506', 'E706', 'E806']],
    [{ origin: 'TA' }, ['E307', 'E507', 'E707', 'E807']],
    [{ date: '20240401' }, ['E308', 'E508', 'E708', 'E808']],
    [{ date: '20230305' }, ['E308', 'E508', 'E708', 'E808']],
    [{ date: '20240230' }, ['E309', 'E509', 'E709', 'E809']],
    [{ date: '202403' }, ['E309', 'E509', 'E709', 'E809']],
    [{ date: '20240401', amended: '1' }, ['E308 E310', 'E508 E510', 'E708 E710', 'E808 E810']],
    [{ mode: 'PX' }, ['E312', 'E512', 'E712', 'E812']],
    [{ mode: 'ST' }, ['', 'E512', 'E712', 'E812']],
    [{ mode: 'BA' }, ['', '', 'E712', 'E812']],
    [{ mode: 'PL' }, ['', '', '', 'E812']],
    [{ party: '777777777' }, ['W352', 'W552', 'W752', 'W852']],
    [{ origin: '688500123' }, ['W353', 'W553', 'W753', 'W853']],
    [{ origin: '222222222' }, ['W353', 'W553', 'W753', 'W853']],
    [{ origin: '99999999' }, ['W353', 'W553', 'W753', 'W853']],
    [{ origin: '111111111' }, ['', '', '', '']],
    [{ origin: 'T59XX2112' }, ['W354', 'W554', 'W754', 'W854']],
    [{ origin: '' }, ['W368', 'W589', 'W760', 'W858']],
    [{ party: '' }, ['W368', 'W589', 'W760', 'W858']],
    [{ document: '' }, ['W368', 'W589', 'W760', 'W858']],
    [{ party: '999999999', origin: '999999999', document: '9999999999' }, ['', '', '', '']],
  ])("with %j draws each return's own number", async (changes, expected) => {
    expect(await Promise.all(returns.map((each) => codes(each, changes)))).toEqual(expected);
  });

  test.each([
    ['wholesaler', { schedule: '5A' }, 'E304'],
    ['wholesaler', { schedule: '11' }, 'E304'],
    ['blender', { schedule: '12' }, 'E504'],
    ['carrier', { schedule: '14D' }, 'E704'],
    ['exporter', { schedule: '3A' }, 'E804'],
    ['wholesaler', { schedule: '5LO' }, ''],
    ['wholesaler', { schedule: '5LO', destination: 'FL' }, 'E311'],
    ['wholesaler', { schedule: '5LO', destination: 'T59FL2104' }, 'E311'],
    ['wholesaler', { schedule: '5LO', destination: '681111111' }, 'E311 W353'],
    ['wholesaler', { schedule: '5LO', destination: '31111111' }, 'E311 W353'],
    ['blender', { schedule: '5LO', destination: 'FL' }, ''],
    ['blender', { schedule: '5LO', destination: 'T59FL2104' }, ''],
    ['blender', { schedule: '5LO', destination: 'ZZ' }, 'E511'],
    ['wholesaler', { schedule: '1B', origin: 'ZZ', destination: 'GA' }, 'W356'],
    ['wholesaler', { schedule: '2A', origin: 'FL' }, 'W357'],
    ['wholesaler', { schedule: '7B', origin: 'T58GA2500', destination: 'ZZ' }, 'W358'],
    ['wholesaler', { schedule: '2B', destination: 'ZZ' }, 'W359'],
    ['wholesaler', { schedule: '7A', destination: 'FL' }, 'W360'],
    ['wholesaler', { schedule: '2A', origin: 'AL', destination: 'ZZ' }, 'W361'],
    ['wholesaler', { schedule: '10', destination: 'T59FL2104' }, 'W362'],
    ['wholesaler', { schedule: '8', gallons: '4999' }, 'W367'],
    ['wholesaler', { schedule: '8', gallons: '5000' }, ''],
    ['wholesaler', { schedule: '8', gallons: '-5000' }, ''],
    ['blender', { destination: 'ZZ' }, 'W556'],
    ['carrier', { origin: 'ZZ' }, 'W756'],
    ['carrier', { schedule: '14B', origin: 'FL' }, 'W757'],
    ['carrier', { schedule: '14A', destination: 'FL' }, 'W758'],
    ['carrier', { destination: 'ZZ' }, 'W759'],
    ['exporter', { schedule: '1C', destination: 'FL' }, 'W856'],
  ])('of a %s with %j draws "%s"', async (taxReturn, changes, expected) => {
    expect(await codes(taxReturn, changes)).toBe(expected);
  });

  const exported = { schedule: '7A', destination: 'GA' };
  const suppliers = (...feins) => ({ licences: { suppliers: feins } });
  const noCarriers = { licences: { carriers: [] } };

  test.each([
    ['wholesaler', {}, { terminals: ['T59FL2112'] }, ''],
    ['carrier', {}, { terminals: ['T59FL2104'] }, 'W754'],
    ['wholesaler', {}, { schedules: { '1A': { '065': ['J'] } } }, ''],
    ['wholesaler', {}, { schedules: { '1A': { '065': ['R'] } } }, 'W351'],
    ['exporter', {}, { schedules: { '1A': { '065': ['R'] } } }, 'W851'],
    ['wholesaler', {}, { schedules: { '1A': { 124: ['J'] } } }, 'E305'],
    ['wholesaler', exported, { licences: { exporters: [] } }, 'W363'],
    ['wholesaler', exported, { licences: { exporters: [filer] } }, ''],
    ['wholesaler', {}, noCarriers, 'W364'],
    ['blender', {}, noCarriers, 'W557'],
    ['exporter', {}, noCarriers, 'W857'],
    ['carrier', {}, noCarriers, ''],
    ['wholesaler', { mode: 'B' }, noCarriers, ''],
    ['wholesaler', { schedule: '5HW' }, noCarriers, ''],
    ['wholesaler', { carrier: '999999999' }, noCarriers, ''],
    ['wholesaler', {}, { licences: { carriers: ['592000111'] } }, ''],
    ['wholesaler', { schedule: '5B' }, suppliers(), 'W365'],
    ['wholesaler', { schedule: '5B' }, suppliers('653000222'), ''],
    ['wholesaler', { schedule: '5B', product: '125' }, suppliers(), ''],
    ['wholesaler', { schedule: '5LO' }, suppliers('653000222'), 'W366'],
    ['wholesaler', { schedule: '5LO', party: filer }, suppliers(filer), ''],
  ])('of a %s with %j and the lists %j draws "%s"', async (taxReturn, changes, options, expected) => {
    expect(await codes(taxReturn, changes, options)).toBe(expected);
  });

  test('names the checks that apply to it and lack their lists', async () => {
    expect((await report('blender', {}, { terminals: ['T59FL2112'] })).details).toEqual({
      skipped: [
        'W551 was skipped: there is no list in options.schedules.',
        'W557 was skipped: there is no list in options.licences.carriers.',
      ],
    });
  });

  test("has its findings opened in the department's form", async () => {
    const message = async (taxReturn, changes, options = {}) =>
      (await report(taxReturn, changes, options)).findings[0].message;
    expect(await message('wholesaler', { document: '25679@@@' })).toBe(
      'Schedule – 1A, Product – 065, Doc – 25679@@@, Error: Document Number – "25679@@@". documentNumber is "25679@@@", but must be at most 10 letters and digits.',
    );
    expect(await message('carrier', { destination: 'ZZ' })).toContain(
      'Schedule – 14C, Product – 065, Doc – BOL1001, Error: Address – "ZZ".',
    );
    expect(await message('wholesaler', exported, { licences: { exporters: [] } })).toContain(
      'Doc – BOL1001, Error: License Requirement.',
    );
  });
});

test("a finding is relaxed by its own return's number", async () => {
  const { warnings, errors } = await read(csv, csvRow({ schedule: '14C', document: 'A-1' }), { relax: ['E702'] });
  expect({ warnings, errors }).toEqual({ warnings: ['1:E702:documentNumber'], errors: [] });
});

test('a location tells its state', () => {
  const locations = ['FL', '161111111', 'T59FL2112', 'T58GA2500', 'AL', 'ZZ', '999999999', '5819711'];
  expect(locations.map(stateOf)).toEqual(['FL', 'FL', 'FL', 'GA', 'AL', 'ZZ', undefined, undefined]);
});

test('the counties stand at their codes', () => {
  expect([3, 16, 23, 67].map((code) => counties[code - 1])).toEqual(['Bay', 'Duval', 'Gulf', 'Washington']);
});
