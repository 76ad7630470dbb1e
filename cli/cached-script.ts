import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
// Importing `node:fs` would load its promises and streams as well.
const { readFileSync, renameSync, rmSync, writeFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The script imports these two, but checking a file calls neither, and they are slow to load. */
function lazyRequire(name: string): unknown {
  if (name !== 'node:crypto' && name !== 'node:child_process') return require(name);
  return new Proxy({}, { get: (_, key) => require(name)[key] });
}

/**
 * Runs the build's one script for the file commands, and keeps the code that V8 compiled for it beside it, as Node 20
 * cannot by itself. Only what has run is compiled, so each `use` has a cache of its own. Where the folder is read-only
 * the script just starts slower.
 */
export function runFileCommands(use: string): void {
  const path = require.resolve('./file-commands.cjs');
  const cache = `${path}.${use}.${process.version}-${process.arch}.cache`;
  const cachedData = readCache(cache);
  const script = new Script(readFileSync(path, 'latin1'), { filename: path, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', () => {
      const draft = `${cache}.${process.pid}`;
      try {
        writeFileSync(draft, script.createCachedData());
        renameSync(draft, cache);
      } catch {
        rmSync(draft, { force: true });
      }
    });
  }
  script.runInThisContext()(lazyRequire, path);
}
