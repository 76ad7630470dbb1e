import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { bundlePage } from '../cli/console/assets.ts';
import { bundleFileCommands } from './bundle-command.ts';

rmSync('dist', { recursive: true, force: true });
execFileSync('tsc', ['--project', 'tsconfig.build.json'], { stdio: 'inherit', shell: process.platform === 'win32' });

mkdirSync('dist/cli/console/page');
for (const [name, content] of await bundlePage()) writeFileSync(`dist/cli/console/page/${name}`, content);

await bundleFileCommands();
