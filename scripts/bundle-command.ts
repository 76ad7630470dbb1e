import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const fileCommands = /\/(formats|validate|parse|write|translate|sample)\.ts$/;
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const commanderLicense = new URL('LICENSE', import.meta.resolve('commander'));

/**
 * Loading hundreds of modules one by one takes several times as long as Node's own start, so the commands that work on
 * files alone get one script. Its modules still run only when they are imported, and packages stay outside it.
 */
export async function bundleFileCommands(): Promise<void> {
  await build({
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/cli/file-commands.cjs',
    bundle: true,
    // Every run needs this one.
    external: Object.keys(dependencies).filter((name) => name !== 'commander'),
    banner: { js: `/* This script holds commander.\n\n${readFileSync(commanderLicense, 'utf8')}*/\n'use strict';` },
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__filename' },
    minifyWhitespace: true,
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
}
