import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';
import { decodeAll } from '../../lib/records/decode.ts';
import { isModule } from '../own-formats.ts';
import type { Plan } from '../plan.ts';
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

const from = (path: string): string => `from ${JSON.stringify(path)};`;
const engine = join(root, 'lib', `declare${extension}`);

/** Binds a format to a name. A JSON declaration is built when the function starts. */
function formatLines(name: string, id: string, declaration: string | undefined): string {
  if (!declaration || isModule(declaration)) return `import ${name} ${from(declaration ?? formatModule(id))}`;
  const text = JSON.stringify(decodeAll(readFileSync(declaration)));
  return `import { formatFromJson as ${name}From } ${from(engine)}\nconst ${name} = ${name}From(JSON.parse(${text}));`;
}

/** A function's entry point: its handler, wired with its own formats and no others. */
function entryOf({ handler, formats }: FunctionSpec, declarations: Plan['declarations']): string {
  return [
    `import { createHandler } ${from(join(root, 'functions', handler + extension))}`,
    `import { lambdaWiring } ${from(join(root, 'functions', `wiring${extension}`))}`,
    ...formats.map((id, index) => formatLines(`format${index}`, id, declarations.get(id))),
    `export const handler = createHandler(lambdaWiring([${formats.map((_, index) => `format${index}`).join(', ')}]));`,
  ].join('\n');
}

export const bundling = {
  entryNames: 'index',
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
} satisfies BuildOptions;

/** Writes `index.mjs` into the folder, with what is loaded on demand in chunks beside it. Gives the files that went in. */
export async function bundle(
  spec: FunctionSpec,
  outdir: string,
  declarations: Plan['declarations'] = new Map(),
): Promise<string[]> {
  const { metafile } = await build({
    ...bundling,
    stdin: { contents: entryOf(spec, declarations), resolveDir: root },
    // A user's module must share this engine's classes, wherever it lies.
    alias: { 'batchyard/declare': engine },
    outdir,
  });
  return Object.keys(metafile.inputs);
}
