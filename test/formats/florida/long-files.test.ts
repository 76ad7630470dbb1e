import { describe, expect, test } from 'vitest';
import { validate } from '../../../lib/formats/files.ts';
import { carrierSchedules, modes, schedules } from '../../../lib/formats/florida/codes.ts';
import csv from '../../../lib/formats/florida/fl-fuel-csv.ts';
import { read } from '../harness.ts';
import { csvRow } from './files.ts';

const places = ['FL', 'GA', 'ZZ', 'T59FL2112', 'T58GA2500', '298500123', '999999999', '688500123', ''];
const changes = [
  ...places.flatMap((origin) => places.map((destination) => ({ origin, destination }))),
  ...[...modes, 'X'].map((mode) => ({ mode })),
  ...['4999', '5000', '-4999', '-5000', '04999', '10000', '5.5'].map((gallons) => ({ gallons })),
  ...['name', 'carrier', 'party', 'document'].map((field) => ({ [field]: '' })),
  { date: '20240401' },
  { date: '20240332' },
  { name: '"Heron"' },
  { gallons: '80005,' },
  ...schedules.map((schedule) => ({ schedule })),
  { period: '202404', date: '20240402' },
  { amended: '1' },
];

/** `validate` lets rows that are like many before them pass by one pattern. A reading that builds records sees each. */
describe.each([
  ['wholesaler', {}],
  ['blender', {}],
  ['exporter', {}],
  ['wholesaler', { terminals: ['T58GA2500'], licences: { carriers: [] } }],
])("a %s's long file, with the lists %j,", (returnType, lists) => {
  const options = { options: { returnType, ...lists } };
  const own = schedules.filter((schedule) => returnType === 'wholesaler' || !carrierSchedules.includes(schedule));

  test.each(own)('has the same findings on schedule %s, whether its rows are skimmed or read', async (schedule) => {
    const rows = (more) =>
      csvRow({ schedule, ...more }).repeat(120) +
      changes.map((change) => csvRow({ schedule, ...more }) + csvRow({ schedule, ...more, ...change })).join('');
    for (const text of [rows({}) + rows({ amended: '1' }), rows({ origin: 'GA' }), rows({ destination: 'GA' })]) {
      const report = await validate(csv, text, options);
      expect(report.status).toBe('rejected');
      const { parsed, errors, warnings, ...whole } = await read(csv, text, options);
      expect(report).toEqual(whole);
    }
  });
});

test('a fault deep in a run of sound rows is found, and every row is counted', async () => {
  const report = await validate(csv, csvRow().repeat(700) + csvRow({ date: '20240401' }) + csvRow().repeat(99));
  expect(report).toMatchObject({ records: { total: 800 }, findings: [{ line: 701, code: 'E308', field: 'date' }] });
});
