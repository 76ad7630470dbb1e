import { describe, expect, test } from 'vitest';
import { count, numbering, total } from '../../lib/records/controls.ts';
import { decimal, integer, oneOf, text } from '../../lib/records/delimited/fields.ts';
import { delimited } from '../../lib/records/delimited/syntax.ts';
import { automaton, choice, notationOf, oneOrMore, optional, sequence, zeroOrMore } from '../../lib/records/grammar.ts';
import { record } from '../../lib/records/layout.ts';
import { agrees, atLeastOne, fileName, requiredWhen, unique } from '../../lib/records/rules.ts';
import { read, written } from '../formats/harness.ts';
import { formatOf } from './declared.ts';

const syntax = delimited({ separator: ',', quoting: 'never', typed: true, lineEnd: '\n' });
const header = record('H', { figure: integer(3).optional() });
const detail = record('D', {
  amount: decimal(20, { places: 2, sign: 'leading' }).optional(),
  number: integer(1).optional(),
});
const trailer = record('T', {
  figure: decimal(21, { places: 2, sign: 'leading' }),
  sign: oneOf(['P', 'N']).optional(),
});
const batches = oneOrMore(sequence(header, zeroOrMore(detail), trailer));
const withRules = (...rules) => formatOf({ syntax, structure: batches, rules });
const errors = async (format, lines, options = {}) => (await read(format, lines.replaceAll(' ', '\n'), options)).errors;
const drafts = (...records) => records.map(([type, fields = {}]) => ({ type, fields }));
const spelled = async (format, ...records) =>
  String(await written(format, drafts(...records)))
    .trim()
    .replaceAll('\n', ' ');

describe('a grammar', () => {
  const grammar = sequence(
    'a',
    oneOrMore(sequence('b', optional('c')), 'd'),
    zeroOrMore('b'),
    choice('e', 'f'),
    optional('a'),
  );

  test('is shown as a regular expression', () => {
    expect(notationOf(grammar, String)).toBe('a ((b c?) | d)+ b* (e | f) a?');
  });

  test('takes the same words as that expression', () => {
    const expression = new RegExp(`^${notationOf(grammar, String).replaceAll(' ', '')}$`);
    const start = automaton(grammar);
    const takes = (word) => [...word].reduce((state, leaf) => state?.next(leaf), start)?.mayEnd === true;
    const words = [''];
    for (const word of words) if (word.length < 6) words.push(...[...'abcdef'].map((leaf) => word + leaf));
    expect(words.filter(takes)).toEqual(words.filter((word) => expression.test(word)));
    expect(words.filter(takes)).toContain('abcdea');
  });

  test.each([
    ['H D T H T', []],
    ['D D T', ['1:record-order']],
    ['H D H D T', ['3:record-order']],
    ['H T T H T', ['3:record-order']],
    ['H D', ['2:missing-record']],
  ])('reports a slip once: %s gives %j', async (lines, expected) => {
    expect(await errors(withRules(), lines.replaceAll('T', 'T,0'))).toEqual(expected);
  });
});

describe('a count', () => {
  const counted = (options) => withRules(count(trailer, 'figure', { of: [detail], noun: 'details', ...options }));
  const whole = record('T', { figure: integer(2) });
  const counting = (options) =>
    formatOf({
      syntax,
      structure: oneOrMore(sequence(header, zeroOrMore(detail), whole)),
      rules: [count(whole, 'figure', { of: [detail], noun: 'details', ...options })],
    });

  test.each([
    [{}, 'H D D T,2 H D T,1', []],
    [{}, 'H D D T,2 H D T,3', ['7:count-mismatch:figure']],
    [{ since: [] }, 'H D D T,2 H D T,3', []],
    [{ plus: 2 }, 'H D T,3', []],
    [{ mayInclude: [header] }, 'H D T,1 H D T,2 H D T,3', ['9:count-mismatch:figure']],
    [{ code: 'E17' }, 'H T,1', ['2:E17:figure']],
    [{}, 'H D T,x', ['3:invalid-number:figure']],
    [{}, 'H D,x T,1', ['2:invalid-number:amount']],
  ])('with options %# holds %s to %j', async (options, lines, expected) => {
    expect(await errors(counting(options), lines)).toEqual(expected);
  });

  test('must be a whole number', () => {
    expect(() => counted({})).toThrow('figure has decimal places');
  });

  test('is computed by the writer, which adds a missing last trailer', async () => {
    expect(await spelled(counting({}), ['H'], ['D'], ['T', { figure: 9 }], ['H'])).toBe('H, D,, T,1 H, T,0');
  });

  test('that outgrows its field is refused', async () => {
    await expect(spelled(counting({}), ['H'], ...Array(100).fill(['D']))).rejects.toThrow(
      'figure is "100", which does not fit',
    );
  });

  test('in a header covers the records up to the next header', async () => {
    const format = withRules(count(header, 'figure', { of: [detail], noun: 'details', covers: 'following' }));
    expect(await errors(format, 'H,1 D D T,0 H,2 D T,0')).toEqual([
      '1:count-mismatch:figure',
      '5:count-mismatch:figure',
    ]);
    const end = ['T', { figure: '0' }];
    expect(await spelled(format, ['H'], ['D'], ['D'], end, ['H'], end)).toBe('H,2 D,, D,, T,0, H,0 T,0,');
  });
});

describe('a total', () => {
  const totalled = (options = {}) =>
    withRules(total(trailer, 'figure', { of: [[detail, 'amount']], noun: 'amounts', ...options }));
  const sign = { field: 'sign', positive: 'P', negative: 'N' };

  test.each([
    [{}, 'H D,0.1 D,0.2 D T,0.30', []],
    [{}, 'H D,90071992547409930.01 D,-0.02 T,90071992547409929.99', []],
    [{}, 'H D,90071992547409930.01 T,90071992547409930.02', ['3:total-mismatch:figure']],
    [{}, 'H D,x D,1 T,5 H D,1 T,5', ['2:invalid-number:amount', '7:total-mismatch:figure']],
    [{ sign }, 'H D,-1 T,1,N H D,-1 T,1,P', ['6:total-mismatch:figure']],
    [{ sign: 'none' }, 'H D,-1 T,1', []],
    [{ tolerate: (stated) => (stated === 0n ? 'allow' : undefined) }, 'H D,1 T,0', []],
  ])('with options %# holds %s to %j', async (options, lines, expected) => {
    expect(await errors(totalled(options), lines)).toEqual(expected);
  });

  test('is computed by the writer, with its sign, unless a given one is kept', async () => {
    const records = [['H'], ['D', { amount: '-1.25' }], ['T', { figure: '7' }]];
    expect(await spelled(totalled({ sign }), ...records)).toBe('H, D,-1.25, T,1.25,N');
    expect(await spelled(totalled({ keepGiven: true }), ...records)).toBe('H, D,-1.25, T,7,');
  });

  test('over a value that was let through unread goes out as it came', async () => {
    const records = drafts(['H'], ['D', { amount: 'x' }], ['D', { amount: '1' }], ['T', { figure: '7' }]);
    expect(String(await written(totalled(), records, { tolerant: true }))).toBe('H,\nD,x,\nD,1,\nT,7,\n');
  });
});

describe('numbering', () => {
  const format = withRules(numbering(detail, 'number', { from: 8, since: [header] }));

  test.each([
    ['H D,,8 D,,9 D,,0 T,0 H D,,8 T,0', []],
    ['H D,,8 D,,5 D,,0 T,0', ['3:line-number:number']],
    ['H D,,8 D,,0 D,,1 T,0', ['3:line-number:number']],
  ])('holds %s to %j', async (lines, expected) => {
    expect(await errors(format, lines)).toEqual(expected);
  });

  test('is filled in by the writer', async () => {
    expect(await spelled(format, ['H'], ['D'], ['D'], ['D'], ['T', { figure: '0' }])).toBe('H, D,,8 D,,9 D,,0 T,0,');
  });
});

describe('rules', () => {
  test('across records point at the record that breaks them', async () => {
    expect(
      await errors(withRules(agrees([detail, 'number'], [header, 'figure'])), 'H,1 D,,1 D,,2 T,0 H,x D,,2 T,0'),
    ).toEqual(['3:disagreement:number', '5:invalid-number:figure']);
    expect(
      await errors(withRules(unique(detail, ['number'], { since: header })), 'H D,,1 D,,1 T,0 H D,,1 T,0'),
    ).toEqual(['3:repeated-value:number']);
  });

  test('across fields are passed over when a field that they read has an error', async () => {
    const row = record('R', { kind: oneOf(['A', 'B']).optional(), name: text(5).optional() }).rule(
      requiredWhen('name', 'for kind A', (each) => each.get('kind') !== 'B' && each.has('kind')),
      atLeastOne(['kind', 'name']),
    );
    expect(await errors(formatOf({ syntax, structure: oneOrMore(row) }), 'R,A R,B R,X R')).toEqual([
      '1:missing-value:name',
      '3:invalid-code:kind',
      '4:missing-value:kind',
    ]);
  });

  test('on the name pass a file that has none', async () => {
    const format = withRules(fileName(/\.txt$/i, '*.txt'));
    expect(await errors(format, 'H T,0')).toEqual([]);
    expect(await errors(format, 'H T,0', { fileName: 'a.csv' })).toEqual([':file-name']);
  });
});
