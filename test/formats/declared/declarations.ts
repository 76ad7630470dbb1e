import { readFileSync } from 'node:fs';

export const milk = JSON.parse(readFileSync('docs/tutorial/milk-pickups.json', 'utf8'));

export const batches = {
  id: 'payments',
  title: 'Payments in batches',
  rejects: 'record',
  syntax: { kind: 'delimited', separator: '|', typed: true },
  records: [
    { type: 'F', fields: [{ name: 'payer', picture: 'text', width: 10 }] },
    {
      type: 'B',
      fields: [
        { name: 'batch', picture: 'integer', width: 4 },
        { name: 'items', picture: 'integer', width: 6 },
      ],
    },
    {
      type: 'I',
      fields: [
        { name: 'line', picture: 'integer', width: 6 },
        { name: 'batch', picture: 'integer', width: 4 },
        { name: 'payee', picture: 'text', width: 10, optional: true, examples: ['ann'] },
        { name: 'item', picture: 'text', width: 20 },
        { name: 'amount', picture: 'decimal', width: 6, places: 2 },
      ],
    },
    { type: 'E', fields: [{ name: 'amount', picture: 'decimal', width: 12, places: 2 }] },
    { type: 'Z', fields: [{ name: 'lines', picture: 'integer', width: 8 }] },
  ],
  structure: 'F (B I+ E)+ Z',
  rules: [
    { rule: 'count', field: 'B.items', of: ['I'] },
    { rule: 'count', field: 'Z.lines', of: ['F', 'B', 'I', 'E', 'Z'] },
    { rule: 'total', field: 'E.amount', of: ['I.amount'] },
    { rule: 'numbering', field: 'I.line', since: ['B'] },
    { rule: 'agrees', field: 'I.batch', with: 'B.batch' },
    { rule: 'unique', fields: ['I.item'] },
    { rule: 'file-name', matches: 'pay\\d+\\.txt', example: 'pay1.txt' },
  ],
  exchange: { sender: 'F.payer', recipients: ['I.payee'] },
};

export const contacts = {
  id: 'members',
  title: 'Members of a club',
  syntax: { kind: 'delimited', separator: ',', headings: true },
  records: [
    {
      type: 'member',
      fields: [
        {
          name: 'member',
          heading: 'Member No',
          picture: 'text',
          width: 8,
          matches: 'M\\d+',
          examples: ['M17', 'M204'],
        },
        { name: 'kind', picture: 'code', oneOf: ['P', 'H'] },
        { name: 'phone', picture: 'digits', width: 10, optional: true },
        { name: 'email', picture: 'text', width: 40, optional: true },
        { name: 'joined', picture: 'date', spelling: 'YYYY-MM-DD' },
        { name: 'left', picture: 'date', spelling: 'YYYY-MM-DD', optional: true, examples: ['2025-06-30'] },
        { name: 'dues', picture: 'decimal', width: 4, places: 2, atMost: 500 },
      ],
      rules: [
        { atLeastOne: ['phone', 'email'] },
        { must: { field: 'left', atLeast: { field: 'joined' } }, code: 'E7' },
        { when: [{ field: 'kind', is: ['H'] }], must: { field: 'dues', is: [0] } },
        { when: [{ field: 'kind', isNot: ['H'] }], must: { field: 'dues', atLeast: '10.00' } },
      ],
    },
  ],
};

export const hydrants = {
  id: 'hydrants',
  title: 'Hydrant tests',
  syntax: { kind: 'tagged', separator: '|', typed: true },
  records: [
    {
      type: 'TST',
      fields: [
        { name: 'hydrant', tag: 'HYD', picture: 'digits', width: 6 },
        { name: 'pressure', tag: 'PSI', picture: 'integer', width: 3, optional: true, atLeast: 20 },
      ],
    },
    { type: 'END', fields: [{ name: 'tests', tag: 'CNT', picture: 'integer', width: 6 }] },
  ],
  structure: 'TST* END',
  rules: [{ rule: 'count', field: 'END.tests', of: ['TST'] }],
};

const meter = { name: 'meter', columns: [1, 6], picture: 'digits' };
export const readings = {
  id: 'readings',
  title: 'Meter readings, with the kind of record in column 7',
  syntax: { kind: 'fixed-width', lineEnd: 'none' },
  records: [
    {
      type: 'reading',
      fields: [
        meter,
        { name: 'kind', columns: [7, 7], picture: 'constant', value: 'R' },
        { name: 'change', columns: [8, 12], picture: 'integer', sign: 'overpunch' },
      ],
    },
    {
      type: 'note',
      fields: [
        meter,
        { name: 'kind', columns: [7, 7], picture: 'constant', value: 'N' },
        { name: 'note', columns: [8, 30], picture: 'text' },
      ],
    },
  ],
  structure: '(reading note?)+',
};
