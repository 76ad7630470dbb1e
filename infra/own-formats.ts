/** Loads a user's format from its JSON declaration or its TypeScript module. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import * as engine from '../lib/declare.ts';
import { isFormatId } from '../lib/formats/catalogue.ts';
import { idPattern, idRule } from '../lib/formats/declared/schema.ts';
import type { Format } from '../lib/formats/format.ts';
import { decodeAll } from '../lib/records/decode.ts';
import { DeclarationError, UsageError } from '../lib/records/errors.ts';
import { causeOf } from './failure.ts';

export function isModule(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

export function loadOwnFormat(path: string): Format {
  const text = textOf(path);
  const format = isModule(path) ? fromModule(path) : engine.formatFromJson(parsed(text, path), path);
  if (isFormatId(format.id))
    throw new DeclarationError(`${path} is not valid:\n  id: ${format.id} is a built-in format`);
  return format;
}

function textOf(path: string): string {
  try {
    return decodeAll(readFileSync(path));
  } catch (error) {
    throw new UsageError(`Cannot read the format ${path}: ${causeOf(error as Error)}.`);
  }
}

function parsed(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DeclarationError(`${path} is not JSON: ${(error as Error).message}`);
  }
}

/**
 * esbuild strips the types, which Node 20 cannot. The module is handed this very engine for `batchyard/declare`, so it
 * works in a folder with no node_modules, and its layouts are of the classes that this process knows.
 */
function fromModule(path: string): Format {
  const file = resolve(path);
  const module: { exports: { default?: Partial<Format> } } = { exports: {} };
  try {
    const { buildSync }: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
    const { outputFiles } = buildSync({
      entryPoints: [file],
      absWorkingDir: dirname(file),
      bundle: true,
      write: false,
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      external: ['batchyard/declare'],
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(file)) },
      logLevel: 'silent',
    });
    const require = (name: string): unknown => (name === 'batchyard/declare' ? engine : createRequire(file)(name));
    compileFunction(outputFiles[0]?.text ?? '', ['module', 'exports', 'require'], { filename: file })(
      module,
      module.exports,
      require,
    );
  } catch (error) {
    const { message, path: setting } = error as Error & { path?: string };
    const where = error instanceof DeclarationError && setting ? `${setting}: ` : '';
    throw new DeclarationError(`${path} is not valid:\n  ${where}${message}`, { cause: error });
  }
  const format = module.exports.default;
  if (typeof format?.codec?.reader !== 'function' || typeof format.sample !== 'function')
    throw new DeclarationError(
      `${path} must have a format as its default export: export default declareFormat({ ... }).`,
    );
  if (!idPattern.test(format.id ?? '')) throw new DeclarationError(`${path} is not valid:\n  id: ${idRule}`);
  return format as Format;
}
