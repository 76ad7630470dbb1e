import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as cell from '../../lib/records/delimited/fields.ts';
import { date, decimal, digits, filler, integer, oneOf, text } from '../../lib/records/fixed/fields.ts';
import { cleanPattern } from '../../lib/records/syntax.ts';

const problem = (field, spelled) => field.problemIn(spelled)?.code;
const valueIn = (field, spelled) => problem(field, spelled) ?? field.traits.picture.read(spelled);
const write = (field, value) => field.write('field', value, false);

describe('X(n)', () => {
  test('is left-justified unless declared otherwise', () => {
    expect(write(text(1, 5), 'AB')).toBe('AB   ');
    expect(write(text(1, 5, { justify: 'right' }), 'AB')).toBe('   AB');
    expect(valueIn(text(1, 5), 'A B  ')).toBe('A B');
    expect(text(1, 5).problemIn('  AB ')).toMatchObject({ code: 'justification', severity: 'warning' });
    expect(valueIn(text(1, 5, { justify: 'any' }), '  AB ')).toBe('AB');
  });

  test('holds no control character, and only those allowed', () => {
    expect(problem(text(1, 3), 'A\0B')).toBe('invalid-character');
    expect(problem(text(1, 3, { allowed: /[A-Z ]/ }), 'A1 ')).toBe('invalid-character');
  });

  test('counts characters, not UTF-16 units', () => {
    expect(valueIn(cell.text(2), '𠮷田')).toBe('𠮷田');
    expect(problem(cell.text(2), 'abc')).toBe('too-long');
  });
});

describe('a number', () => {
  const either = { sign: 'leading', fill: 'either' };
  const blank = { sign: 'leading', fill: 'blank' };

  test.each([
    [either, '0000001234', '1234'],
    [either, '-000001234', '-1234'],
    [blank, '      1234', '1234'],
    [blank, '     -1234', '-1234'],
    [{ ...either, places: 1 }, '0000001234.5', '1234.5'],
    [{ ...either, places: 1 }, '-000000123.0', '-123.0'],
    [{ ...blank, places: 1 }, '      1234.5', '1234.5'],
    [{ ...blank, places: 1 }, '      -123.0', '-123.0'],
    [{ places: 3 }, '.125', '0.125'],
    [{ implied: 2 }, '00005', '0.05'],
    [{ implied: 2 }, '00000', '0.00'],
    [{ implied: 3 }, '125', '0.125'],
    [{ implied: 2 }, '98765432109876543210', '987654321098765432.10'],
    [{ sign: 'trailing' }, '000000022+', '22'],
    [{ sign: 'trailing', implied: 1 }, '000000022-', '-2.2'],
    [{ sign: 'leading-separate' }, '+0022', '22'],
    [{ sign: 'leading-separate', fill: 'blank' }, '-  22', '-22'],
    [{ sign: 'overpunch' }, '0012{', '120'],
    [{ sign: 'overpunch' }, '0012I', '129'],
    [{ sign: 'overpunch' }, '0012}', '-120'],
    [{ sign: 'overpunch', implied: 2 }, '0012R', '-1.29'],
    [{ sign: 'leading-overpunch' }, '}0120', '-120'],
    [{ sign: 'leading-overpunch' }, 'A0120', '10120'],
    [{ fill: 'left' }, '3    ', '3'],
  ])('with %j is "%s" for %s, both ways', (options, spelled, value) => {
    const field = decimal(1, spelled.length, options);
    expect(valueIn(field, spelled)).toBe(value);
    expect(write(field, value)).toBe(spelled);
    expect(field.traits.picture.scaled(spelled)).toBe(BigInt(value.replace('.', '')));
  });

  test.each([
    [either, '     -1234', '-1234'],
    [blank, '-000001234', '-1234'],
    [either, '-0000', '0'],
    [{ sign: 'overpunch' }, '00129', '129'],
    [{ fill: 'left' }, '00003', '3'],
    [either, '    (1234)', 'invalid-number'],
    [either, '000000-123', 'invalid-number'],
    [either, '-     1234', 'invalid-number'],
    [either, '     1234-', 'invalid-number'],
    [either, '     12 34', 'invalid-number'],
    [either, '1234      ', 'justification'],
    [either, '  1.23E+08', 'scientific-notation'],
    [{ ...either, places: 1 }, '     1,234.5', 'invalid-number'],
    [{ ...either, places: 1 }, '000000012345', 'invalid-number'],
    [{ ...either, places: 1 }, '000000123.45', 'invalid-number'],
    [{ implied: 2 }, '12.50', 'decimal-point'],
    [{}, '-0012', 'invalid-sign'],
    [{}, '   12', 'padding'],
    [{ sign: 'trailing' }, '00012', 'invalid-sign'],
    [{ sign: 'trailing' }, '0000-', 'invalid-sign'],
  ])('with %j, "%s" gives %s', (options, spelled, outcome) => {
    expect(valueIn(decimal(1, spelled.length, options), spelled)).toBe(outcome);
  });

  test.each([
    ['1234', '1234'],
    ['-0012.5', '-12.5'],
    ['.5', '0.5'],
    ['12.500', '12.500'],
    ['12345', 'too-long'],
    ['1.234', 'too-precise'],
    ['$12', 'invalid-number'],
  ])('in a cell, "%s" gives %s', (spelled, outcome) => {
    expect(valueIn(cell.decimal(4, { places: 2, sign: 'leading' }), spelled)).toBe(outcome);
  });

  test('that counts is a JavaScript number', () => {
    expect(valueIn(integer(1, 4), '0012')).toBe(12);
    expect(valueIn(integer(1, 4, { sign: 'trailing' }), '012-')).toBe(-12);
  });

  test('that has several signs is written with the first that leaves room', () => {
    const field = decimal(1, 3, { sign: ['leading-separate', 'leading', 'overpunch'] });
    expect(['12', '123', '-123'].map((value) => write(field, value))).toEqual(['+12', '123', '12L']);
    expect(() => write(field, '1234')).toThrow('does not fit');
  });

  test.each(['leading', 'leading-separate', 'trailing', 'overpunch', 'leading-overpunch'])(
    'signed %s survives writing and reading',
    (sign) => {
      const fills = fc.constantFrom('zero', 'either', 'blank', 'left');
      const points = fc.constantFrom({ implied: 2 }, { places: 2 });
      const property = fc.property(
        fc.integer({ min: -99_999, max: 99_999 }),
        fills,
        points,
        fc.boolean(),
        (cents, fill, point, isFixed) => {
          const field = isFixed ? decimal(1, 8, { sign, fill, ...point }) : cell.decimal(6, { sign, fill, ...point });
          const value = (cents / 100).toFixed(2);
          expect(valueIn(field, write(field, value))).toBe(value);
        },
      );
      fc.assert(property, { seed: 1, numRuns: 300 });
    },
  );
});

describe('a date', () => {
  test.each([
    ['YYYYMMDD', '20240229', '2024-02-29'],
    ['CCYYMMDD', '19991231', '1999-12-31'],
    ['MMDDYYYY', '01312004', '2004-01-31'],
    ['MM/DD/YYYY', '01/31/2004', '2004-01-31'],
    ['YYYY-MM-DD', '2004-01-31', '2004-01-31'],
    ['MMDDYY', '022900', '2000-02-29'],
    ['YYMMDD', '690101', '1969-01-01'],
    ['YYMMDD', '680101', '2068-01-01'],
    ['YYMM', '0003', '2000-03'],
    ['MMYY', '0300', '2000-03'],
    ['MMYYYY', '012004', '2004-01'],
    ['YYYY', '2004', '2004'],
    ['MMDD', '0229', '--02-29'],
    ['YYDDD', '24366', '2024-12-31'],
    ['YYYYDDD', '2025060', '2025-03-01'],
    ['hhmm', '2359', '23:59'],
    ['hh:mm:ss', '00:00:00', '00:00:00'],
    ['YYYYMMDD hhmmssff', '20250314 01020304', '2025-03-14T01:02:03.04'],
  ])('spelled %s is "%s" for %s, both ways', (spelling, spelled, value) => {
    for (const field of [date(1, spelling.length, spelling), cell.date(spelling)]) {
      expect(valueIn(field, spelled)).toBe(value);
      expect(write(field, value)).toBe(spelled);
    }
  });

  test.each([
    ['YYYYMMDD', '19000229', 'invalid-date'],
    ['YYYYMMDD', '20250431', 'invalid-date'],
    ['YYYYMMDD', '00000000', 'invalid-date'],
    ['YYDDD', '25366', 'invalid-date'],
    ['YYDDD', '25000', 'invalid-date'],
    ['hhmm', '2400', 'invalid-date'],
    ['YYMM', '   3', 'date-spelling'],
    ['YYYYMMDD', '25-03-14', 'date-spelling'],
  ])('spelled %s, "%s" gives %s', (spelling, spelled, code) => {
    expect(problem(date(1, spelling.length, spelling), spelled)).toBe(code);
  });

  test.each([
    ['MMDDYYYY', '1312004', '01312004'],
    ['MM/DD/YYYY', '1/2/2004', '01/02/2004'],
    ['hhmm', '930', '0930'],
  ])('spelled %s gets back the zeros that a spreadsheet dropped from "%s"', (spelling, spelled, mended) => {
    expect(cell.date(spelling).problemIn(spelled)).toMatchObject({
      code: 'dropped-zeros',
      severity: 'warning',
      mended,
    });
  });

  test.each(['1950-01-01', '2025-02-30', '2025-03', '2025-03-14T10:00', '03/14/2025', 'soon'])(
    'that MMDDYY cannot hold, such as %s, is refused',
    (value) => {
      expect(() => write(date(1, 6, 'MMDDYY'), value)).toThrow('not an ISO date that MMDDYY can hold');
    },
  );

  test.each(['soon', '2025-13-45', '2025'])('that YYDDD cannot hold, such as %s, is refused', (value) => {
    expect(() => write(date(1, 5, 'YYDDD'), value)).toThrow('not an ISO date that YYDDD can hold');
  });

  test('with a day of the year needs a year', () => {
    expect(() => date(1, 3, 'DDD')).toThrow('is not a date spelling');
  });
});

test('an identifier keeps its zeros, and gets back those that a spreadsheet dropped', () => {
  expect(valueIn(digits(1, 5), '00120')).toBe('00120');
  expect(cell.digits(5).problemIn('120')).toMatchObject({ code: 'dropped-zeros', mended: '00120' });
  expect(problem(digits(1, 5), '120  ')).toBe('invalid-digits');
  expect(problem(cell.digits(9), '1.23E+08')).toBe('scientific-notation');
  expect(problem(cell.text(9), '1.23E+08')).toBe('scientific-notation');
});

test('zeros may stand for an absent value', () => {
  const field = date(1, 6, 'MMDDYY').optional('zeros');
  expect([field.isAbsent('000000'), field.isAbsent('      '), write(field, null)]).toEqual([true, true, '000000']);
});

describe("a field's pattern never passes what its check faults", () => {
  const signs = [
    undefined,
    'leading',
    'leading-separate',
    'trailing',
    'overpunch',
    'leading-overpunch',
    ['trailing', 'leading'],
    ['leading-separate', 'overpunch'],
  ];
  const numbers = signs.flatMap((sign) =>
    ['zero', 'either', 'blank', 'left'].flatMap((fill) =>
      [{}, { implied: 1 }, { places: 1 }].map((point) => ({ sign, fill, ...point })),
    ),
  );
  const spellings = ['MMDDYY', 'YYDDD', 'MMDD', 'hhmm', 'MM/YY', ['MMYY', 'YYMM'], ['YYMMDD', 'YYMM']];
  const kinds = {
    numbers: numbers.flatMap((options) => [decimal(1, 4, options), cell.decimal(2, options)]),
    dates: spellings.flatMap((spelling) => [date(1, 6, spelling), cell.date(spelling)]),
    texts: [
      ...['left', 'right', 'any'].map((justify) => text(1, 4, { justify })),
      text(1, 4, { allowed: /[A-E ]/ }),
      cell.text(6),
      cell.text(4, { allowed: /\d/ }),
      digits(1, 4),
      digits(1, 4, { least: 2 }),
      cell.digits(3, { least: 2 }),
      oneOf([1, 2], ['A', '01', '.']),
      cell.oneOf(['A', '01', '.']),
      filler(1, 2),
    ],
  };
  const alphabets = { numbers: ' 001-+.}J', dates: '00112239 /', texts: ' 01AEa.+-\t' };

  test.each(Object.keys(kinds))('among %s', (kind) => {
    let matches = 0;
    const unit = fc.constantFrom(...alphabets[kind]);
    const candidates = [1, 2, 3, 4, 5, 6].flatMap((length) =>
      fc.sample(fc.string({ unit, minLength: length, maxLength: length }), { seed: length, numRuns: 2_000 }),
    );
    const texts = [...new Set([...candidates, '', '1E+08', '1.2E+8', '023100', '022901', '01366 ', '043100'])];
    for (const field of kinds[kind].flatMap((each) => [each, each.optional(), each.optional('zeros')])) {
      const source = cleanPattern({ name: 'field', field }, field.traits.room.fixed ? '' : ',"');
      if (source === undefined) continue;
      const pattern = new RegExp(`^(?:${source})$`);
      const passed = texts.filter((each) => pattern.test(each));
      matches += passed.length;
      expect(
        passed.filter((each) => problem(field, each)),
        source,
      ).toEqual([]);
      if (field.traits.room.fixed)
        expect(
          passed.filter((each) => each.length !== field.traits.room.width),
          source,
        ).toEqual([]);
    }
    expect(matches).toBeGreaterThan(1_000);
  });
});
