import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const fileCommands = /\/(formats|validate|parse|write|translate|sample)\.ts$/;
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const commanderLicense = readFileSync(new URL('LICENSE', import.meta.resolve('commander')), 'utf8');
const notice = `/* This script holds commander.\n\n${commanderLicense}*/`;
const outfile = 'dist/cli/file-commands.cjs';

/**
 * Loading hundreds of modules one by one takes several times as long as Node's own start, so the commands that work on
 * files alone get one script. Its modules still run only when they are imported, and packages stay outside it.
 */
export async function bundleFileCommands(): Promise<void> {
  await build({
    entryPoints: ['cli/main.ts'],
    outfile,
    bundle: true,
    // Every run needs this one.
    external: Object.keys(dependencies).filter((name) => name !== 'commander'),
    banner: { js: `${notice}\n(function (require, __filename) { 'use strict';` },
    footer: { js: '})' },
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__filename' },
    minify: true,
    logLevel: 'error',
    plugins: [
      {
        name: 'other commands',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/commands\// }, ({ path }) =>
            fileCommands.test(path) ? undefined : { path, external: true },
          ),
      },
    ],
  });
  // esbuild leaves regular expressions as they are, and one character beyond ASCII doubles the whole text in memory.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}
