import { expect, test } from 'vitest';
import { plainWhole, Sum } from '../../lib/records/decimal.ts';
import { LinePattern, unrolled } from '../../lib/records/line-pattern.ts';

test('exact counts of one character are spelled out, and nothing else is', () => {
  expect(unrolled(String.raw`\d{2} {3}[\]{2}]{2}\u002c{2}0{2}`)).toBe(String.raw`\d\d   [\]{2}][\]{2}]\u002c\u002c00`);
  const others = String.raw`\d{1,3}(?:ab){2}\{2}x{2}?[a{2}]`;
  expect(unrolled(others)).toBe(others);
  expect(unrolled('[ -~]{9999}')).toBe('[ -~]{9999}');
});

test('a pattern judges its thousandth line as it judged its first', () => {
  const pattern = new LinePattern(String.raw`\d{3}(?:[A-Z]{2}| {2})`);
  const judge = () => ['123AB', '123  ', '12AB', '1234AB', '123A '].map((line) => pattern.test(line));
  for (let round = 0; round < 200; round++) expect(judge()).toEqual([true, true, false, false, false]);
});

test('a sum stays exact far beyond what a plain number holds', () => {
  const sum = new Sum().add(-1n);
  for (let count = 0; count < 1001; count++) sum.add(plainWhole('999999999999999+'));
  expect(sum.value).toBe(1001n * 999_999_999_999_999n - 1n);
  expect(['1234567890123456', '12-', ' 12', '1.2'].map(plainWhole)).toEqual(Array(4).fill(undefined));
});
