import type { Field } from '../../records/field.ts';
import { date, decimal, digits, filler, integer, oneOf, text } from '../../records/fixed/fields.ts';
import { record } from '../../records/layout.ts';
import { atLeastOne } from '../../records/rules.ts';

const zeroFilled = { padding: 'error' } as const;
const whole = (from: number, to: number): Field<number> => integer(from, to).treat(zeroFilled);
const quantity = (from: number, to: number): Field<string> => decimal(from, to).treat(zeroFilled);
const signed = (from: number, to: number): Field<string> => decimal(from, to, { sign: 'trailing' }).treat(zeroFilled);
const blank = (from: number, to: number): ReturnType<typeof filler> => filler(from, to).treat({ 'not-blank': 'error' });
const gravity = (from: number, to: number): Field<string | null> =>
  decimal(from, to, { implied: 1 }).treat(zeroFilled).optional();

/** The specification does not say which characters are special. Its example is a symbol; punctuation is in doubt. */
const prose = (from: number, to: number): Field<string | null> =>
  text(from, to)
    .must(
      'special-character',
      'must have a space on each side of a symbol',
      (value) => !/\S[!#-&*+<->@[-`{-~]|[!#-&*+<->@[-`{-~]\S/.test(value),
    )
    .should(
      'special-character',
      'should have a space on each side of a punctuation mark',
      (value) => !/\S["'(),\-./:;?]|["'(),\-./:;?]\S/.test(value),
    )
    .optional();

const detail = { lineNumber: whole(3, 6), action: oneOf(7, ['A', 'D']).about('A add, D delete') };

export const header = record('H1', {
  documentType: oneOf([3, 6], ['OGOR']),
  reportType: oneOf(7, ['O', 'M', 'R']).about('O original, M modified, R replacement'),
  productionMonth: date(8, 13, 'MMYYYY'),
  operatorNumber: text(14, 18),
  operatorName: text(19, 48),
  operatorLeaseNumber: text(49, 68).optional(),
  operatorLeaseName: prose(69, 98),
  mmsLeaseNumber: text(99, 109)
    .must(
      'lease-number',
      'must be a prefix of three, a body of six and a suffix of up to two letters or digits',
      /^[A-Z\d][A-Z\d ]{7}[A-Z\d]{1,3}$/i,
    )
    .should('letter-case', 'should be in upper case', /^[^a-z]*$/)
    .optional(),
  agencyLeaseNumber: text(110, 134).optional(),
  filler: blank(135, 150),
})
  .titled('Header')
  .rule(atLeastOne(['mmsLeaseNumber', 'agencyLeaseNumber'], { severity: 'warning' }));

export const production = record('LA', {
  ...detail,
  apiWellNumber: text(8, 19).should('well-number', 'should be 12 digits', /^\d{12}$/),
  producingInterval: text(20, 22).must(
    'producing-interval',
    'must be a letter or digit and then two digits',
    /^[A-Z\d]\d\d$/i,
  ),
  operatorWellNumber: text(23, 37).optional(),
  wellStatus: text(38, 42),
  daysProduced: whole(43, 44).optional(),
  oilProduced: quantity(45, 53),
  gasProduced: quantity(54, 62),
  waterProduced: quantity(63, 71),
  injected: quantity(72, 80),
  filler: blank(81, 150),
}).titled('Well production');

export const disposition = record('LB', {
  ...detail,
  dispositionCode: text(8, 11),
  meteringPoint: text(12, 22).optional(),
  gasPlant: text(23, 33).optional(),
  apiGravity: gravity(34, 36),
  btuFactor: whole(37, 40).optional(),
  oilDisposed: signed(41, 50),
  gasDisposed: signed(51, 60),
  waterDisposed: signed(61, 70),
  filler: blank(71, 150),
}).titled('Disposition');

export const inventory = record('LC', {
  ...detail,
  productCode: text(8, 9),
  storagePoint: text(10, 20).optional(),
  meteringPoint: text(21, 31).optional(),
  apiGravity: gravity(32, 34),
  beginningInventory: signed(35, 44),
  production: quantity(45, 53),
  sales: quantity(54, 62),
  adjustmentCode: text(63, 66).optional(),
  adjustment: signed(67, 76),
  endingInventory: signed(77, 86),
  filler: blank(87, 150),
})
  .titled('Inventory')
  .rule({
    code: 'inventory-balance',
    severity: 'warning',
    field: 'endingInventory',
    says: 'endingInventory should be beginningInventory plus production and adjustment, less sales.',
    check(row) {
      const left =
        row.scaled('beginningInventory') + row.scaled('production') + row.scaled('adjustment') - row.scaled('sales');
      const stated = row.scaled('endingInventory');
      return stated === left
        ? undefined
        : `endingInventory is ${stated}, but the line's other quantities leave ${left}.`;
    },
  });

export const contact = record('T1', {
  lineCount: whole(3, 7),
  contactName: text(8, 37),
  phone: digits(38, 47).treat(zeroFilled),
  phoneExtension: text(48, 52).optional(),
  authorizedOn: date(53, 60, 'MMDDYYYY'),
  filler: blank(61, 150),
}).titled('Contact');

export const comment = record('T2', { comments: prose(3, 62), filler: blank(63, 150) }).titled('Comment');

export const totals = record('T3', {
  oilProduced: signed(3, 12),
  gasProduced: quantity(13, 21),
  waterProduced: quantity(22, 30),
  oilInjected: quantity(31, 39),
  gasInjected: quantity(40, 48),
  waterInjected: quantity(49, 57),
  oilDisposed: quantity(58, 66),
  gasDisposed: quantity(67, 75),
  waterDisposed: quantity(76, 84),
  beginningInventory: quantity(85, 93),
  production: quantity(94, 102),
  sales: quantity(103, 111),
  adjustment: quantity(112, 120),
  endingInventory: quantity(121, 129),
  filler: blank(130, 150),
}).titled('Totals');

export const trailer = record('TR', { documentCount: whole(3, 7), filler: blank(8, 150) }).titled('File trailer');
