/** The page's files. The build bundles them once; run from the source, the console bundles them itself. */
import { readdir, readFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Asset {
  readonly type: string;
  readonly content: Uint8Array;
}

const folder = fileURLToPath(new URL('page', import.meta.url));
const types: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

export async function bundlePage(): Promise<(readonly [name: string, content: Uint8Array])[]> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: ['index.html', 'icon.svg', 'main.ts', 'style.css'].map((name) => join(folder, name)),
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: join(folder, 'bundle'),
    bundle: true,
    format: 'esm',
    minify: true,
    write: false,
  });
  return outputFiles.map(({ path, contents }) => [basename(path), contents]);
}

export async function loadAssets(): Promise<Map<string, Asset>> {
  const files = import.meta.url.endsWith('.ts')
    ? await bundlePage()
    : await Promise.all(
        (await readdir(folder)).map(async (name) => [name, await readFile(join(folder, name))] as const),
      );
  return new Map(files.map(([name, content]) => [name, { type: types[extname(name)] ?? 'text/plain', content }]));
}
