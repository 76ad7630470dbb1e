import { describe, expect, test } from 'vitest';
import { count, total } from '../../lib/records/controls.ts';
import * as cell from '../../lib/records/delimited/fields.ts';
import { delimited } from '../../lib/records/delimited/syntax.ts';
import { DeclarationError, WriteError } from '../../lib/records/errors.ts';
import { date, decimal, integer, oneOf, text } from '../../lib/records/fixed/fields.ts';
import { fixedWidth } from '../../lib/records/fixed/syntax.ts';
import { oneOrMore } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';
import { agrees, unique } from '../../lib/records/rules.ts';
import { read, written } from '../formats/harness.ts';
import { csv, fixed, formatOf } from './declared.ts';

describe('a declaration checks itself', () => {
  const syntax = fixedWidth({ typeWidth: 1, length: 5, lineEnd: '\n' });
  const sound = record('A', { name: text(2, 3), size: integer(4, 5) });
  const other = record('B', { price: decimal(2, 5, { implied: 2 }) });
  const declaring =
    (layouts, more = {}) =>
    () =>
      formatOf({ syntax, structure: oneOrMore(...layouts), ...more });

  test.each([
    ['A.b leaves a gap', declaring([record('A', { a: text(2, 2), b: text(4, 5) })])],
    ['A.b overlaps', declaring([record('A', { a: text(2, 3), b: text(3, 5) })])],
    ['add up to 4 columns, not 5', declaring([record('A', { a: text(2, 4) })])],
    ['needs a first and a last column', declaring([record('A', { a: cell.text(4) })])],
    ['does not fit 1 columns', declaring([record('AB', sound.fields)])],
    ['Two layouts are named A', declaring([sound, record('A', other.fields)])],
    [
      'which the structure lacks',
      declaring([sound], { rules: [count(sound, 'size', { of: [other], noun: 'prices' })] }),
    ],
    ['to tell them apart', declaring([sound, other], { syntax: fixedWidth({ lineEnd: '\n' }) })],
    [
      'the syntax is delimited',
      declaring([sound], { syntax: delimited({ separator: ',', quoting: 'never', lineEnd: '\n' }) }),
    ],
    ['no numeric field name', () => count(sound, 'name', { of: [other], noun: 'prices' })],
    ['fewer decimal places', () => total(sound, 'size', { of: [[other, 'price']], noun: 'prices' })],
    ['does not fit 6 columns', () => date(1, 6, 'YYYYMMDD')],
    ['does not fit 1 column', () => oneOf(1, ['A', 'BC'])],
    ['has no field nmae', () => agrees([other, 'price'], [sound, 'nmae'])],
    ['has no field nmae', () => unique(sound, ['nmae'])],
  ])('%s', (message, declare) => {
    expect(declare).toThrow(DeclarationError);
    expect(declare).toThrow(message);
  });
});

describe('the writer', () => {
  const format = formatOf(fixed);
  const header = { type: 'H', fields: { sender: 'AMBER' } };
  const payment = { payee: 'PENA', account: '00120', amount: '12.5', kind: 'A' };
  const writing = (changes, options = undefined) =>
    written(format, [header, { type: 'D', fields: { ...payment, ...changes } }], options);

  test.each([
    [{ payee: 'THIRTEEN LONG' }, 'which has 13 characters where 12 fit'],
    [{ payee: 'A\nB' }, 'not allowed here'],
    [{ payee: null }, 'payee is missing'],
    [{ payee: '   ' }, 'is required'],
    [{ payee: ['A'] }, 'must be a string or a number'],
    [{ payee: true }, 'must be a string or a number'],
    [{ account: 120 }, 'must be 5 digits'],
    [{ amount: '100000' }, 'does not fit'],
    [{ amount: '0.125' }, 'more than 2 decimals'],
    [{ amount: 0.1 + 0.2 }, 'more than 2 decimals'],
    [{ amount: 2 ** 60 }, 'not exact'],
    [{ amount: '-1' }, 'must not be negative'],
    [{ amount: '1e3' }, 'not a decimal number'],
    [{ kind: 'C' }, 'must be A or B'],
    [{ payer: 'X' }, 'has no field "payer"'],
    [JSON.parse('{"__proto__":"X"}'), 'has no field "__proto__"'],
  ])('refuses %j, and says which record', async (changes, message) => {
    const error = await writing(changes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WriteError);
    expect(error.message).toMatch(/^Record 2: /);
    expect(error.message).toContain(message);
  });

  test('refuses an unknown type', async () => {
    await expect(written(format, [{ type: 'X', fields: {} }])).rejects.toThrow('must be H or D');
  });

  test('lets accepted values out as they came, but never cuts one or breaks a line', async () => {
    const tolerant = { tolerant: true };
    expect(String(await writing({ account: 'X1', kind: null }, tolerant))).toContain('DPENA        X1   0001250 ');
    await expect(writing({ account: '123456' }, tolerant)).rejects.toThrow(WriteError);
    await expect(writing({ payee: 'A\nB' }, tolerant)).rejects.toThrow('line break');
  });

  test('refuses a separator that has no escape', async () => {
    const fields = { account: '00120', payee: 'A,B', amount: '1', paidOn: '2025-01-31', kind: '01' };
    await expect(written(formatOf(csv({ quoting: 'never' })), [{ type: 'payment', fields }])).rejects.toThrow(
      'has no escape',
    );
  });

  test.each([[['PEÑA']], [['ŁUKASZ']], [['PEÑA', 'ŁUKASZ']], [['ŁUKASZ', 'PEÑA']], [['PEÑA', 'MÜLLER', 'ŁUKASZ']]])(
    'gives back the names %j',
    async (names) => {
      const file = await written(format, [
        header,
        ...names.map((payee) => ({ type: 'D', fields: { ...payment, payee } })),
      ]);
      const { errors, parsed } = await read(format, file);
      expect(errors).toEqual([]);
      expect(parsed.slice(1).map(({ fields }) => fields.payee)).toEqual(names);
    },
  );
});
