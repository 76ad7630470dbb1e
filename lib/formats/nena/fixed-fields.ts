/** The fields that versions 1 and 2.1 have in common, in whichever columns. */
import type { Field } from '../../records/field.ts';
import { constant, date, digits, filler, integer, oneOf, text } from '../../records/fixed/fields.ts';
import type { FieldTable, RecordRule } from '../../records/layout.ts';
import { requiredWhen } from '../../records/rules.ts';
import { alphabetic, directionals, inFull, stateAbbreviation } from './codes.ts';

type Optional = Field<string | null>;

export const alphanumeric = (from: number, to: number): Optional => text(from, to).optional();
export const alpha = (from: number, to: number): Optional => text(from, to, alphabetic).optional();
export const telephone = (from: number, to: number): Field<string> => digits(from, to).treat(inFull);
export const directional = (from: number, to: number): Optional => oneOf([from, to], directionals).optional();
export const shortDate = (from: number, to: number): Optional => date(from, to, 'MMDDYY').optional();
export const endOfRecord = (column: number): Field<string | undefined> => constant(column, column, '*');

export const state = (from: number, to: number): Optional =>
  text(from, to)
    .must(...stateAbbreviation)
    .optional();

export const reserved = (from: number, to: number): Field<string | null | undefined> =>
  filler(from, to).treat({ 'not-blank': 'allow' }).about('Not checked. Whatever it holds is kept');

export const headerStart = {
  indicator: constant(1, 5, 'UHL'),
  extractDate: shortDate(6, 11),
  companyName: alphanumeric(12, 61),
  cycleCounter: integer(62, 67, { fill: 'blank' }).optional(),
  countyId: alphanumeric(68, 71),
  state: state(72, 73),
  generalUse: alphanumeric(74, 93),
};

export const trailerStart = {
  indicator: constant(1, 5, 'UTL'),
  extractDate: shortDate(6, 11),
  companyName: alphanumeric(12, 61),
  recordCount: integer(62, 70, { fill: 'blank' }).optional(),
};

export const statesCycle = <T extends FieldTable>(): RecordRule<T> =>
  requiredWhen<T>('cycleCounter', 'to tell that no cycle is missed', () => true, { severity: 'warning' });

export const statesCount = <T extends FieldTable>(): RecordRule<T> =>
  requiredWhen<T>('recordCount', 'to tell that no record is missed', () => true, { severity: 'warning' });
