/** The files and formats that a command line names. */
import { open, readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { causeOf } from '../infra/failure.ts';
import { loadFormat } from '../lib/formats/catalogue.ts';
import { headLength } from '../lib/formats/detect.ts';
import type { Format } from '../lib/formats/format.ts';
import { decodeAll } from '../lib/records/decode.ts';
import { UsageError } from '../lib/records/errors.ts';
import type { Fields } from '../lib/records/record.ts';

export interface Input {
  /** Standard input has no name, and neither it nor a pipe has a size. */
  readonly name: string | undefined;
  readonly size: number | undefined;
  readonly head: Buffer;
  /** The whole file, with its head. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

const longFile = 64 * 1024 ** 2;

function unreadable(path: string, error: NodeJS.ErrnoException): never {
  throw new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
}

export async function openInput(path: string): Promise<Input> {
  const file = path === '-' ? undefined : await open(path).catch((error) => unreadable(path, error));
  const stats = await file?.stat();
  if (stats && stats.size > longFile) (await import('../functions/heap.ts')).keepHeapSmall();
  const stream: AsyncIterator<Buffer> = (file?.createReadStream({ highWaterMark: 1024 ** 2 }) ?? process.stdin)[
    Symbol.asyncIterator
  ]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < headLength) {
    const next = await stream.next().catch((error) => unreadable(path, error));
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      for (let next = await stream.next(); !next.done; next = await stream.next()) yield next.value;
    } finally {
      await stream.return?.();
    }
  }
  const isFile = stats?.isFile() === true;
  return { name: isFile ? basename(path) : undefined, size: isFile ? stats?.size : undefined, head, chunks: chunks() };
}

export function readWhole(path: string): Promise<Buffer> {
  return readFile(path).catch((error) => unreadable(path, error));
}

export async function readJson(path: string): Promise<unknown> {
  const text = decodeAll(await readWhole(path));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${path} is not JSON: ${(error as Error).message}`);
  }
}

export function isDeclaration(name: string): boolean {
  return /[/\\]|\.(json|[cm]?[jt]s)$/i.test(name);
}

/** A built-in format by its ID, or a user's own by the path of its declaration. */
export async function namedFormat(name: string): Promise<Format> {
  if (isDeclaration(name)) return (await import('../infra/own-formats.ts')).loadOwnFormat(name);
  return loadFormat(name).catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message} For one of your own, give its path, such as ./mine.json.`);
  });
}

export async function readOptions(format: Format, path: string | undefined): Promise<Fields | undefined> {
  if (path === undefined) return undefined;
  const { checkOptions } = await import('../lib/exchange/config-check.ts');
  return checkOptions(format, await readJson(path), path);
}
