/** The control segments, which are the same around every transaction set. */
import { digits, field, integer } from '../delimited/fields.ts';
import type { Field } from '../field.ts';
import { quote, type Severity } from '../finding.ts';
import type { RecordRule } from '../layout.ts';
import { textPicture } from '../pictures/text.ts';
import type { Value } from '../record.ts';
import { code, moment, string } from './elements.ts';
import { type SegmentTable, segment } from './table.ts';

/** From the outside in. `control` is the position of the header's control number, which the trailer repeats. */
export const levels = [
  { header: 'ISA', trailer: 'IEA', control: 13, noun: 'interchange', counts: 'functional group' },
  { header: 'GS', trailer: 'GE', control: 6, noun: 'functional group', counts: 'transaction set' },
  { header: 'ST', trailer: 'SE', control: 2, noun: 'transaction set', counts: 'segment' },
] as const;
export type Depth = 0 | 1 | 2;

/** The level of each header and trailer. */
export const depths: ReadonlyMap<string, Depth> = new Map(
  levels.flatMap(({ header, trailer }, depth) => [header, trailer].map((id) => [id, depth as Depth] as const)),
);

/** The segments that may stand in an interchange, outside its groups. */
export const interchangeSegments: ReadonlySet<string> = new Set(['TA1', 'ISB', 'ISE']);

export const mostSetsInGroup = 999_999;

/** GS04 gained its century with version 4. */
export function hasShortDate(version: string): boolean {
  return /^00[23]/.test(version);
}

export type EnvelopeTables = ReadonlyMap<string, SegmentTable>;

/** `severity` is that of faults that leave the structure clear. Counts and missing control numbers are always errors. */
export function envelopeTables(severity: Severity): EnvelopeTables {
  const lenient = <V extends Value>(element: Field<V>): Field<V> =>
    severity === 'error' ? element : element.treat({ '*': 'warning', 'dropped-zeros': 'warning' });
  const needed = (element: Field<string>): Field<string> => lenient(element).treat({ 'missing-value': 'error' });
  const count = (most: number): Field<number> => integer(most).treat({ 'too-long': 'warning' });
  const mark = field(1, (room) => ({ ...textPicture(room), check: () => undefined })).optional();
  const time = moment('hhmm', 'hhmmss', 'hhmmssff');
  const dateByVersion: RecordRule = {
    code: 'date-spelling',
    severity,
    field: 'GS04',
    says: 'GS04 is YYMMDD before version 004010, and CCYYMMDD from then on.',
    check(row) {
      const [version, date] = [String(row.get('GS08')), row.get('GS04') && row.raw('GS04').trim()];
      const wanted = hasShortDate(version) ? 'YYMMDD' : 'CCYYMMDD';
      if (typeof date !== 'string' || date.length === wanted.length) return undefined;
      return `GS04 is ${quote(date)}, but must be written ${wanted} in version ${quote(version)}.`;
    },
  };

  const tables = [
    segment('ISA', 'Interchange header', {
      ISA01: lenient(string(2, 2)).about('Authorization qualifier'),
      ISA02: lenient(string(1, 10)).optional().secret().about('Authorization'),
      ISA03: lenient(string(2, 2)).about('Security qualifier'),
      ISA04: lenient(string(1, 10)).optional().secret().about('Password'),
      ISA05: lenient(string(2, 2)).about("Qualifier of the sender's ID"),
      ISA06: lenient(string(1, 15)).about("Sender's ID"),
      ISA07: lenient(string(2, 2)).about("Qualifier of the receiver's ID"),
      ISA08: lenient(string(1, 15)).about("Receiver's ID"),
      ISA09: lenient(moment('YYMMDD')).about('Date'),
      ISA10: lenient(moment('hhmm')).about('Time'),
      ISA11: mark.about('U, or from version 00402 the repetition separator'),
      ISA12: lenient(digits(5)).about('Version of the envelope'),
      ISA13: needed(digits(9)).about('Control number'),
      ISA14: lenient(code('0', '1')).about('1 asks for a TA1'),
      ISA15: lenient(code('P', 'T', 'I')).about('Production, test or information'),
      ISA16: mark.about('Component separator'),
    }),
    segment(
      'GS',
      'Functional group header',
      {
        GS01: lenient(string(2, 2)).about('Functional ID'),
        GS02: lenient(string(2, 15)).about("Application sender's code"),
        GS03: lenient(string(2, 15)).about("Application receiver's code"),
        GS04: lenient(moment('CCYYMMDD', 'YYMMDD')).about('Date'),
        GS05: lenient(time).about('Time'),
        GS06: needed(digits(9, { least: 1 })).about('Control number'),
        GS07: lenient(code('X', 'T')).about('Agency: X12 or TDCC'),
        GS08: lenient(string(1, 12)).about('Version and release'),
      },
      { notes: [dateByVersion] },
    ),
    segment('ST', 'Transaction set header', {
      ST01: needed(string(3, 3)).about('Set ID'),
      ST02: needed(string(4, 9)).about('Control number'),
      ST03: lenient(string(1, 35)).optional().about('Implementation convention'),
    }),
    segment('SE', 'Transaction set trailer', {
      SE01: count(10).about('Segments, from ST to SE'),
      SE02: needed(string(4, 9)).about('As ST02'),
    }),
    segment('GE', 'Functional group trailer', {
      GE01: count(6).about('Transaction sets'),
      GE02: needed(digits(9, { least: 1 })).about('As GS06'),
    }),
    segment('IEA', 'Interchange trailer', {
      IEA01: count(5).about('Functional groups'),
      IEA02: needed(digits(9)).about('As ISA13'),
    }),
  ];
  return new Map(tables.map((table) => [table.layout.type, table]));
}
