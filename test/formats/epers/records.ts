import writeWorkbook from 'write-excel-file/node';
import { account } from '../../../lib/formats/epers/layouts.ts';

export const contributor = ['I', '31415926', '12', '345', '', '4', '15', '24', 'CREDIT REFERENCE', '3'];

const usual = {
  dunsNumber: '999999999',
  customerReference: 'A1',
  accountName: 'Heron Supply',
  address1: '4 Kiln Lane',
  city: 'Dayton',
  zipCode: '45402',
  stateCode: 'OH',
  countryCode: 'US',
  figureMonth: '3',
  figureDay: '31',
  figureYear: '2024',
};

export const accountCells = (changes = {}, type = 'D') => [
  type,
  ...account.slots.map(({ name }) => changes[name] ?? usual[name] ?? ''),
];

export const lines = (rows, separator = '\t') => rows.map((cells) => `${cells.join(separator)}\r\n`).join('');

/** A tab-delimited file whose accounts begin on line 2. */
export const fileOf = (...accounts) => lines([contributor, ...accounts.map((changes) => accountCells(changes)), ['E']]);

/** Each sheet is a list of rows. Digits are typed in as a person would, and so become numbers. */
export function workbookOf(...sheets) {
  const cell = (value) => (value === '' ? null : { value: /^-?[\d.]+$/.test(value) ? Number(value) : value });
  const named = sheets.map((rows, index) => ({ sheet: `Sheet ${index + 1}`, data: rows.map((row) => row.map(cell)) }));
  return writeWorkbook(named).toBuffer();
}
