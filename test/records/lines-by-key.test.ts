import { expect, test } from 'vitest';
import { LinesByKey } from '../../lib/records/lines-by-key.ts';

test('tells apart many keys that are much alike, and gives each one its latest line', () => {
  const keys = ['', '\0', '\0\0', ...Array.from({ length: 300_000 }, (_, index) => `ACCT${index}`)];
  const lines = new LinesByKey();
  expect(keys.filter((key, index) => lines.set(key, index + 1) !== undefined)).toEqual([]);
  expect(keys.filter((key, index) => lines.set(key, -index - 1) !== index + 1)).toEqual([]);
  expect(lines.set('ACCT0', 9)).toBe(-4);
  lines.clear();
  expect(lines.set('ACCT0', 9)).toBeUndefined();
});
