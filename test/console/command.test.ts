import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('`dev` and `console` each print the address of a console before they are ready', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'batchyard-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const command of ['dev', 'console']) {
    const child = spawn(process.execPath, [resolve('cli/main.ts'), command], { cwd });
    const exit = once(child, 'exit');
    onTestFinished(async () => {
      child.kill();
      expect((await exit)[0]).toBe(0);
    });
    let banner = '';
    while (!banner.includes('ready')) banner += (await once(child.stdout, 'data'))[0];
    const [, url] = /(http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/)\n.*ready/.exec(banner);
    const { partners } = await (await fetch(`${url}api/about`)).json();
    expect(partners.map(({ id }) => id)).toContain('ixvpym00');
  }
});
