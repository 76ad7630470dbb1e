import { date, digits, text } from '../../records/delimited/fields.ts';
import { record } from '../../records/layout.ts';

/** By the letter that begins a file's name. */
export const applications: Readonly<Record<string, string>> = { P: 'PLAT', G: 'LIEN', C: 'CADR' };

const inFull = { 'dropped-zeros': 'error' } as const;

export const header = record('header', {
  checksum: text(7).must('invalid-checksum', 'but must be 7 hexadecimal digits, in capitals', /^[\dA-F]{7}$/),
  characterCount: digits(8).treat(inFull),
  application: text(20).should('unknown-application', 'but should be PLAT, LIEN or CADR', /^(PLAT|LIEN|CADR)$/),
  countyCode: digits(3).treat(inFull),
  goodThroughDate: date('MM/DD/YYYY').treat(inFull),
});

/** Each index has its own layouts, in other documents, so a row has no fields but the list of its `values`. */
export const row = record('row', {}).titled('Index data, as a list of `values`');
