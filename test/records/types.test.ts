import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test("a record's type and fields are inferred from the declaration", () => {
  const settings =
    '--ignoreConfig --noEmit --strict --skipLibCheck --allowImportingTsExtensions --module nodenext --target es2023 --types node';
  const compiler = [
    'node_modules/typescript/bin/tsc',
    ...settings.split(' '),
    'test/records/fixtures/typed-records.ts',
  ];
  expect(spawnSync(process.execPath, compiler, { encoding: 'utf8' })).toMatchObject({ stdout: '', status: 0 });
});
