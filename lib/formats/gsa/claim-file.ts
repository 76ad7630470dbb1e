import { daysBetween } from '../../records/calendar.ts';
import { count } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import type { Arrangement } from '../../records/delimited/arrangement.ts';
import { constant, date, digits, field, oneOf } from '../../records/delimited/fields.ts';
import type { ChooseArrangement } from '../../records/delimited/read.ts';
import type { Field } from '../../records/field.ts';
import { sequence, zeroOrMore } from '../../records/grammar.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import type { Picture, Problem, Room } from '../../records/pictures/picture.ts';
import { textPicture } from '../../records/pictures/text.ts';
import { fileName } from '../../records/rules.ts';
import { delayCodeRules } from './delay-codes.ts';
import { agencyCode, billType, inCapitals, money, moveType, noComma, number, scac, yearAndQuarter } from './fields.ts';
import { agreesWithName, type Named, sameThroughout } from './report.ts';
import { fullWidths, plainLines, positioned } from './syntax.ts';

const unfilled = (text: string): string => text.trim().replace(/X+$/, '');

/** Text that X fills out to its width. */
function xFilledPicture(room: Room, checkValue: (value: string) => Problem | undefined): Picture<string> {
  const text = textPicture(room, noComma);
  const short: Problem = { code: 'padding', says: `but must be filled with X to ${room.width} characters` };
  return {
    ...text,
    check: (cell) =>
      text.check(cell) ?? checkValue(unfilled(cell)) ?? (cell.trim().length < room.width ? short : undefined),
    read: unfilled,
    write: (value) => text.write(value).padEnd(room.width, 'X'),
  };
}

function xFilled(width: number, read = unfilled): Field<string> {
  const empty: Problem = { code: 'missing-value', says: 'but must not be only zeros or X' };
  return field(width, (room) => ({
    ...xFilledPicture(room, (value) => (/^0*$/.test(value) ? empty : undefined)),
    read,
    pattern: () => `(?!0*X*(?:,|$))[0-9A-Z'-]{${width}}`,
  }));
}

/** The filling swallows a last X. These surnames are far more common with theirs than without. */
const surnamesInX =
  /(?:^|[ -])(?:CO|FO|KNO|WILCO|WILLCO|MADDO|MADDU|MATTO|LENNO|LOMA|HENDRI|FAIRFA|LACROI|DELACROI|BOUDREAU|THIBODEAU|ROBICHAU|ARCENEAU|BREAU|LEROU)$/;

function surnameIn(cell: string): string {
  const name = unfilled(cell);
  return cell.trimEnd().endsWith('X') && surnamesInX.test(name) ? `${name}X` : name;
}

const lastX: RecordRule = {
  code: 'ambiguous-name',
  severity: 'warning',
  field: 'employeeLastName',
  says: 'A well-known surname in X, such as FOX, is read with its X, though that may be filling.',
  check(row) {
    const name = String(row.get('employeeLastName'));
    return name.endsWith('X') ? `employeeLastName was read as ${name}, but its X may be filling.` : undefined;
  },
};

const delayCodes = field<string | null>(30, (room) => ({
  ...xFilledPicture(room, () => undefined),
  pattern: () => '[0-9CPXZ]{30}',
  read: (cell) => unfilled(cell.toUpperCase()) || null,
})).optional();

/** In the order of the letters A to F in a file's name. */
const types = ['GD', 'GI', 'DD', 'DI', 'BD', 'BI'] as const;
const transportationType = oneOf(types).about(
  'General, direct move management or broker move management; then domestic or international.',
);

export const header = record('header', {
  recordId: constant('C'),
  scac,
  transportationType,
  recordCount: number(4),
  yearAndQuarter,
}).titled('Header');

export const claim = record('claim', {
  recordId: constant('C'),
  scac,
  transportationType,
  moveType,
  agencyCode,
  referenceNumber: xFilled(15),
  billOfLading: xFilled(8),
  billType,
  receivedDate: date('YYYYMMDD'),
  settledDate: date('YYYYMMDD'),
  daysToSettle: number(3),
  amountClaimed: money(6).about('Whole dollars.'),
  amountSettled: money(6).about('Whole dollars.'),
  delayCodes: delayCodes.about('C11 to C13 for the carrier and P11 to P14 for the employee, run together.'),
  employeeLastName: inCapitals(xFilled(15, surnameIn)),
  taxId: digits(9).secret(),
})
  .titled('Claim settlement')
  .rule(
    {
      code: 'days-to-settle',
      field: 'daysToSettle',
      says: 'daysToSettle must count the days after receivedDate, up to and including settledDate.',
      check(row) {
        const days = daysBetween(row.get('receivedDate'), row.get('settledDate'));
        if (days < 0) return 'settledDate is before receivedDate.';
        return days === row.get('daysToSettle')
          ? undefined
          : `daysToSettle is ${row.get('daysToSettle')}, but the dates give ${days}.`;
      },
    },
    ...delayCodeRules,
    lastX,
  );

const namePattern = /^([A-Z]{4})(\d[1-4])([A-F])[1-9]\.(?:CLM|ERC)$/i;

function readName(name: string): Named | undefined {
  const [, scac, yearAndQuarter = '', letter = ''] = namePattern.exec(name.toUpperCase()) ?? [];
  return scac ? { scac, yearAndQuarter, transportationType: types['ABCDEF'.indexOf(letter)] ?? '' } : undefined;
}

const asHeader: Arrangement = { layout: header };
const asClaim: Arrangement = { layout: claim };

/** Both begin with C. A line's length tells a header that is missing, or one in the wrong place. */
function choose(): ChooseArrangement {
  let lines = 0;
  return (cells) => {
    const endsBy = (cell: number): boolean => cells.findLastIndex((each) => each.trim() !== '') < cell;
    if (++lines === 1) return endsBy(10) ? asHeader : asClaim;
    return endsBy(5) && /^\d+$/.test(cells[3] ?? '') ? asHeader : asClaim;
  };
}

const throughout = { on: [header, claim], readName };

export const claimFile = declare({
  syntax: positioned({ typed: false, choose, padding: 'X' }),
  structure: sequence(header, zeroOrMore(claim)),
  units: { opens: [claim] },
  rules: [
    count(header, 'recordCount', { of: [claim], covers: 'following', noun: 'claims' }),
    sameThroughout('transportationType', 'consolidated-report', throughout),
    sameThroughout('scac', 'other-carrier', throughout),
    plainLines,
    fullWidths([header, claim]),
    fileName(
      namePattern,
      "the SCAC, the year's last digit, the quarter, a type from A to F and a submission number, with .CLM or .ERC, as in GSAA13A1.CLM",
    ),
    agreesWithName(header, readName),
  ],
});
