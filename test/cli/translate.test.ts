import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'batchyard-'));
afterAll(() => rmSync(folder, { recursive: true }));

const translate = (args, input = undefined) =>
  spawnSync(process.execPath, ['cli/main.ts', 'translate', ...args], { input, encoding: 'utf8' });
function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const [A, B] = ['A1'.repeat(20), 'B2'.repeat(20)];
const pairs = `${A}|1270-11|1271-08X\n${B}|1270-20\n`;
const extract = saved('extract.txt', pairs);

test('a file goes to positional and back with a dictionary derived from it', () => {
  const dictionary = saved('dictionary.json', translate([extract, '--from', 'prodbse', '--to', 'dictionary']).stdout);
  const there = translate([extract, '--from', 'prodbse', '--to', 'positional', '--dictionary', dictionary]);
  expect(there.stdout).toBe(`${A}1108X\n${B}20   \n`);
  expect(there.stderr).toMatch(/\.positional\.dict-[0-9a-f]{16}\.txt/);
  const back = translate(['-', '--from', 'positional', '--to', 'key-value', '--dictionary', dictionary], there.stdout);
  expect(back).toMatchObject({ status: 0, stdout: pairs });
});

test("--sizes gives each encoding's bytes and overhead, from standard input too", () => {
  const { encodings, data } = JSON.parse(translate(['-', '--from', 'prodbse', '--sizes', '--json'], pairs).stdout);
  expect([data, encodings[0]]).toEqual([87, { encoding: 'key-value', bytes: 107, overhead: 18.7 }]);
});

test('a rejected record is left out and reported', () => {
  const result = translate(['-', '--from', 'prodbse', '--to', 'delimited-header'], `${pairs}${A}|9-1|9-2\n`);
  expect(result).toMatchObject({ status: 1, stdout: `AshID|1270|1271\n${A}|11|08X\n${B}|20|\n` });
  expect(result.stderr).toContain('conflicting-key');
});

test("a user's own format goes to CSV", () => {
  const { stdout } = translate([
    'docs/tutorial/monday.txt',
    '--from',
    './docs/tutorial/milk-pickups.ts',
    '--to',
    'csv',
  ]);
  expect(stdout.split('\r\n')[2]).toBe('D,,,,CLOVER,004117,1250.5,A,,,,1,');
});

test('a missing dictionary is wrong usage', () => {
  expect(translate([extract, '--from', 'prodbse', '--to', 'encoded'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--dictionary'),
  });
});
