import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ownFields, ownRecord } from '../formats/iowa/returns.ts';

test("parse, write and formats follow the sender's layout in --options", () => {
  const folder = mkdtempSync(join(tmpdir(), 'batchyard-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const options = join(folder, 'options.json');
  writeFileSync(options, JSON.stringify({ layout: { type: 'fixed', fields: ownFields } }));
  const run = (input, ...args) =>
    execFileSync(process.execPath, ['cli/main.ts', ...args, '--options', options], { input, encoding: 'utf8' });
  const [id, file] = ['ia-withholding-vsp', `${ownRecord('420000001001')}\n`];

  expect(run(run(file, 'parse', '-', '--format', id), 'write', '--format', id)).toBe(file);
  expect(run('', 'formats', id)).toContain('| 7-18 | `permitNumber` |');
});
