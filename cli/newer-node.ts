import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

function bundledNode(): string | undefined {
  try {
    const folder = join(dirname(createRequire(import.meta.url).resolve('node/package.json')), 'bin');
    return [join(folder, 'node.exe'), join(folder, 'node')].find(existsSync);
  } catch {
    return undefined;
  }
}

/** Runs this command line again on the Node 24 of the optional `node` package. */
export async function runOnNewerNode(): Promise<void> {
  const node = bundledNode();
  if (!node) {
    process.stderr.write(
      `batchyard: this command needs Node 22.13 or later, not ${process.version}. Upgrade, or run: npm install node@24\n`,
    );
    process.exitCode = 2;
    return;
  }
  // The channel closes if this process is killed, and the child then ends too.
  const child = spawn(node, process.argv.slice(1), {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, BATCHYARD_CHILD: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code] = await once(child, 'exit');
  process.exitCode = code ?? 2;
}
