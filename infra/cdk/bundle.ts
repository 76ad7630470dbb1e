import { existsSync, readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { FunctionSpec } from '../topology.ts';

const here = fileURLToPath(import.meta.url);
/** The source tree or the build, whichever this runs from. */
const root = join(here, '../../..');
const extension = extname(here);

function formatModule(id: string): string {
  const folder = join(root, 'lib/formats');
  const path = readdirSync(folder)
    .map((family) => join(folder, family, id + extension))
    .find(existsSync);
  if (!path) throw new Error(`The format ${id} has no module named for it.`);
  return path;
}

/** A function's entry point: its handler, wired with its own formats and no others. */
function entryOf({ handler, formats }: FunctionSpec): string {
  const from = (path: string): string => `from ${JSON.stringify(path)};`;
  return [
    `import { createHandler } ${from(join(root, 'functions', handler + extension))}`,
    `import { lambdaWiring } ${from(join(root, 'functions', `wiring${extension}`))}`,
    ...formats.map((id, index) => `import format${index} ${from(formatModule(id))}`),
    `export const handler = createHandler(lambdaWiring([${formats.map((_, index) => `format${index}`).join(', ')}]));`,
  ].join('\n');
}

/** Writes `index.mjs` into the folder, with what is loaded on demand in chunks beside it. Gives the files that went in. */
export async function bundle(spec: FunctionSpec, outdir: string): Promise<string[]> {
  const { metafile } = await build({
    stdin: { contents: entryOf(spec), resolveDir: root },
    entryNames: 'index',
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node24',
    mainFields: ['module', 'main'],
    // Names stay, since faults are logged by their stack frames.
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
    // Some dependencies are CommonJS, and call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as nodeRequire } from 'node:module'; const require = nodeRequire(import.meta.url);",
    },
  });
  return Object.keys(metafile.inputs);
}
