/** What a route takes from a request, and what it may give back beside JSON. */
import type { IncomingMessage } from 'node:http';
import type { ZodType } from 'zod';
import { UsageError, WriteError } from '../../lib/records/errors.ts';

export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function statusOf(error: Error): number {
  if (error instanceof Refusal) return error.status;
  return error instanceof UsageError || error instanceof WriteError || error instanceof URIError ? 400 : 500;
}

/** A file that the browser saves, and never shows. */
export class Download {
  readonly name: string;
  readonly content: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

  constructor(name: string, content: Download['content']) {
    this.name = name;
    this.content = content;
  }
}

/** A body that is too long is read to its end all the same, so that the refusal reaches the sender. */
export async function bodyOf(source: AsyncIterable<Buffer>, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size <= most) chunks.push(chunk);
  }
  if (size > most) throw tooLarge(most);
  return Buffer.concat(chunks);
}

export function tooLarge(most: number): Refusal {
  return new Refusal(
    413,
    `The console takes at most ${most / 1024 ** 2} MiB. Use batchyard validate or batchyard send.`,
  );
}

export async function jsonOf<T>(request: IncomingMessage, schema: ZodType<T>): Promise<T> {
  const text = (await bodyOf(request, 1024 ** 2)).toString();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new UsageError('The request is not JSON.');
  }
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  throw new UsageError(
    error.issues.map(({ path, message }) => `${path.join('.') || 'request'}: ${message}`).join('\n'),
  );
}
