import { once } from 'node:events';

export async function print(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain');
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value, null, 2)}\n`);
}

const mostHeld = 64 * 1024 ** 2;

/** Holds a file back while it is small, so that one that fails half way leaves nothing on standard output. */
export function heldOutput(): { add(chunk: Uint8Array): Promise<void>; release(): Promise<void> } {
  const held: Uint8Array[] = [];
  let size = 0;
  async function release(): Promise<void> {
    for (const chunk of held.splice(0)) await print(chunk);
  }
  return {
    async add(chunk) {
      held.push(chunk);
      size += chunk.length;
      if (size > mostHeld) await release();
    },
    release,
  };
}

/** Shows how far a long read has come, on a terminal only. */
export function progress(total: number | undefined): { advance(bytes: number): void; clear(): void } {
  let [done, shown, due] = [0, false, Date.now() + 500];
  return {
    advance(bytes) {
      done += bytes;
      if (!process.stderr.isTTY || Date.now() < due) return;
      [shown, due] = [true, Date.now() + 100];
      const share = total ? ` (${Math.floor((100 * done) / total)}%)` : '';
      process.stderr.write(`\rChecked ${Math.round(done / 1e6)} MB${share}`);
    },
    clear() {
      if (shown) process.stderr.write('\r\x1b[K');
    },
  };
}
