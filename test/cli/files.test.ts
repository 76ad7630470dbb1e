import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { formatIds } from '../../lib/formats/catalogue.ts';

const folder = mkdtempSync(join(tmpdir(), 'batchyard-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (args, input = '') => spawnSync(process.execPath, ['cli/main.ts', ...args], { input, encoding: 'utf8' });
function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const rental = ['--format', 'onrr-rental'];
const header = '140961RENT          \n';
const payment = '20491234560 WYW123456                409610601202500000096075\n';
const text = `${header}${payment}31    \n`;
const good = saved('good.txt', text);
const bad = saved('bad.txt', text.replace('06012025', '02302025'));

describe('formats', () => {
  test('lists the catalogue', () => {
    expect(JSON.parse(run(['formats', '--json']).stdout)).toEqual(
      formatIds.map((id) => ({ id, title: expect.any(String) })),
    );
  });

  test('shows a layout, as its page or as JSON', () => {
    expect(run(['formats', 'onrr-rental']).stdout).toBe(readFileSync('docs/formats/onrr-rental.md', 'utf8'));
    const { records } = JSON.parse(run(['formats', 'onrr-rental', '--json']).stdout);
    expect(records[1].fields.at(-1)).toMatchObject({ name: 'amount', position: '51-61', picture: '9(9)V9(2)' });
  });
});

describe('validate', () => {
  test('detects the format, and prints the report and nothing else', () => {
    const { status, stdout, stderr } = run(['validate', good, '--json']);
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toEqual({
      format: 'onrr-rental',
      status: 'accepted',
      records: { total: 3, accepted: 3, rejected: 0 },
      findings: [],
    });
  });

  test('shows a finding with its line and a marker under the field', () => {
    const { status, stdout } = run(['validate', bad]);
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      `${bad}:2:43  error  invalid-date`,
      '  20491234560 WYW123456                409610230202500000096075',
      `  ${' '.repeat(42)}^^^^^^^^ dueOn is "02302025", which is no real date or time when read as MMDDYYYY.`,
      '',
      `${bad}: rejected (onrr-rental). 3 records, 1 error, 0 warnings.`,
      '',
    ]);
  });

  test('groups repeats, and reads standard input', () => {
    const { stdout } = run(
      ['validate', '-', ...rental],
      `${header}${payment.replace('0601', '1301').repeat(5)}35    \n`,
    );
    expect(stdout.match(/invalid-date/g)).toHaveLength(3);
    expect(stdout).toContain('... and 2 more like it, on line 5, 6');
  });

  test('accepts warnings, unless strict', () => {
    const trimmed = saved('trimmed.txt', text.replace(/ +$/gm, ''));
    expect(run(['validate', trimmed, ...rental]).status).toBe(0);
    expect(run(['validate', trimmed, ...rental, '--strict']).status).toBe(1);
  });

  test.each([
    ['an empty file', '', [], 'empty-file', 'is empty'],
    ['a PDF', '%PDF-1.7\n', [], 'unknown-format', 'a PDF document'],
    ['a letter', 'Dear Sir,\nplease find the file attached.\n', [], 'unknown-format', '--format'],
    ['a file of another format', text, ['--format', 'onrr-ogor'], 'other-format', 'looks like onrr-rental'],
  ])('names %s as such', (_, content, flags, code, words) => {
    const { status, stdout } = run(['validate', saved('other.txt', content), '--json', ...flags]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings[0]).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  test('refuses a file that is too large without reading it', () => {
    const huge = saved('huge.txt', text);
    truncateSync(huge, 2 * 1024 ** 3 + 1);
    expect(JSON.parse(run(['validate', huge, ...rental, '--json']).stdout).findings).toMatchObject([
      { code: 'file-too-large' },
    ]);
  });

  test("lets none of a file's escape characters reach the terminal", () => {
    const { stdout } = run(['validate', '-', ...rental], text.replace('WYW1', '\x1b[2J'));
    expect(stdout).toContain('invalid-character');
    expect(stdout).not.toContain('\x1b');
  });
});

describe('parse and write', () => {
  const { stdout: lines } = run(['parse', good, ...rental]);

  test('parse prints JSON Lines, and write gives the file back', () => {
    expect(JSON.parse(lines.split('\n')[1])).toEqual({
      type: '2',
      line: 2,
      fields: {
        leaseNumber: '0491234560',
        agencyNumber: 'WYW123456',
        reporterCode: '40961',
        dueOn: '2025-06-01',
        amount: '960.75',
      },
    });
    expect(run(['write', ...rental], lines)).toMatchObject({ status: 0, stdout: text, stderr: '' });
  });

  test('parse gives the records of a file with errors, and the findings apart', () => {
    const { status, stdout, stderr } = run(['parse', bad, ...rental]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout.split('\n')[1]).fields.dueOn).toBe('02302025');
    expect(stderr).toContain('invalid-date');
  });

  test('write computes the count, and takes a byte-order mark, CRLF and blank lines', () => {
    const [first, second] = lines.split('\n');
    expect(run(['write', ...rental], `\ufeff${first}\r\n\r\n${second}\r\n${second}`).stdout).toBe(
      `${header}${payment}${payment}32    \n`,
    );
  });

  test.each([
    [lines.replace('960.75', '960.755'), 'Record 2: amount is "960.755", which has more than 2 decimals.'],
    [`${lines}oops\n`, 'Line 4 of the input is not JSON.'],
    ['null\n', 'Line 1 of the input needs a "type" string and a "fields" object.'],
  ])('write refuses input %# and prints no file', (input, message) => {
    expect(run(['write', ...rental], input)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: `batchyard: ${message}\n`,
    });
  });

  test.each([
    [lines.split('\n').slice(1).join('\n'), 'record-order'],
    ['', 'empty-file'],
  ])('write fails when records %# make no valid file', (input, code) => {
    expect(run(['write', ...rental], input)).toMatchObject({ status: 1, stderr: expect.stringContaining(code) });
  });
});

describe('sample', () => {
  const sample = (out, ...flags) => run(['sample', '--format', 'wy-severance', '--out', join(folder, out), ...flags]);

  test('writes one valid file, the same for the same seed, and prints its path', () => {
    const [first, again, other] = ['spring', 'spring', '2'].map((seed, index) =>
      sample(`new/${index}`, '--records', '25', '--seed', seed).stdout.trim(),
    );
    expect(readFileSync(again)).toEqual(readFileSync(first));
    expect(readFileSync(other)).not.toEqual(readFileSync(first));
    expect(run(['validate', first, '--strict'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('25 records'),
    });
  });

  test('leaves nothing behind when no such file can be made', () => {
    expect(sample('none', '--sender', 'too long')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('must be 4 digits'),
    });
    expect(readdirSync(join(folder, 'none'))).toEqual([]);
  });
});

test.each([
  [['validate', join(folder, 'missing.txt')], 'there is no such file'],
  [['validate', folder], 'it is a folder'],
  [['validate', good, '--format', 'constructor'], 'There is no format "constructor"'],
  [['validate', good, ...rental, '--options', good], 'is not JSON'],
  [['parse', good], '--format'],
  [['sample', ...rental, '--records', '-1'], 'whole number'],
  [['sample', ...rental, '--records', '0'], 'at least one payment'],
  [['check', good], 'unknown command'],
  [['validate', good, '--format', 'milk-pickups'], 'For one of your own, give its path'],
  [['sample', ...rental, '--out', good], `Cannot make the folder ${good}: a file has that name.`],
  [['init', join(good, 'below')], 'a part of that path is a file'],
  [['translate', good, '--from', 'nena-v1', '--to', 'xml'], 'It translates into: nena-v2.1, nena-v3, jsonl, csv,'],
  [['mllp', '--as', 'harbor', '--tls-cert', good, '--tls-key', good], 'must be a certificate and its key'],
  [['mllp', '--as', 'harbor', '--port', '65536'], 'at most 65535'],
  [['mllp', '--as', 'harbor', '--tls-cert', folder, '--tls-key', good], `Cannot read ${folder}: it is a folder.`],
])('wrong usage %# exits with 2 and says why on standard error', (args, words) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});

test.each([
  [['validate', join(folder, 'missing.txt')], /^Cannot read .*: there is no such file\.$/],
  [['validate'], /^missing required argument/],
  [['flush', '--data', folder], /^No sandbox is running/],
])('with --json, failure %# is one JSON value too', (args, error) => {
  const { status, stdout, stderr } = run([...args, '--json']);
  expect([status, JSON.parse(stdout)]).toEqual([2, { error: expect.stringMatching(error) }]);
  expect(stderr).toContain(JSON.parse(stdout).error);
});
