import {
  columns,
  count,
  declareFormat,
  fixedWidth,
  oneOrMore,
  record,
  requiredWhen,
  sequence,
  total,
} from 'batchyard/declare';

const { date, decimal, digits, filler, integer, oneOf, text } = columns;

const header = record('H', {
  hauler: text(2, 9).example(['RIDGEWAY']),
  run: integer(10, 13),
  collectedOn: date(14, 21, 'YYYYMMDD'),
  filler: filler(22, 40),
});

const pickup = record('D', {
  dairy: text(2, 9).example(['CLOVER', 'FERNHILL']),
  farm: digits(10, 15),
  litres: decimal(16, 21, { implied: 1 }),
  grade: oneOf(22, ['A', 'B', 'R']),
  reason: text(23, 40).optional(),
}).rule(requiredWhen('reason', 'when grade is R', (row) => row.get('grade') === 'R'));

const trailer = record('T', {
  pickups: integer(2, 8),
  totalLitres: decimal(9, 20, { implied: 1 }),
  filler: filler(21, 40),
});

export default declareFormat({
  id: 'milk-pickups',
  title: 'Daily milk pickups',
  rejects: 'record',
  syntax: fixedWidth({ typeWidth: 1, length: 40, lineEnd: '\n' }),
  structure: sequence(header, oneOrMore(pickup), trailer),
  rules: [
    count(trailer, 'pickups', { of: [pickup], noun: 'pickups' }),
    total(trailer, 'totalLitres', { of: [[pickup, 'litres']], noun: 'litres' }),
  ],
  exchange: {
    sender: [header, 'hauler'],
    recipients: [[pickup, 'dairy']],
    counter: { field: [header, 'run'], kind: 'consecutive' },
  },
});
