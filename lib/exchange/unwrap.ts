/** Opens gzipped and PGP-encrypted drops as streams. The size limit is applied to what comes out. */
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Bucket } from '../aws/bucket.ts';

/** The exchange's private keys lie under this prefix in the secrets bucket, armored and with no passphrase. */
export const pgpKeyPrefix = 'pgp/';

/** The drop is at fault, not the machinery: this is answered with a finding. */
export class WrappingError extends Error {
  override readonly name = 'WrappingError';
  readonly code: 'damaged-gzip' | 'undecryptable';

  constructor(code: WrappingError['code'], message: string) {
    super(message);
    this.code = code;
  }
}

type Chunks = AsyncIterable<Uint8Array>;
const armor = '-----BEGIN PGP MESSAGE';
/** A file may be gzipped, then encrypted, or the other way round. */
const mostLayers = 2;

/** A binary message opens with a packet that holds a session key for a public key, of version 3 or 6. */
function isBinaryPgp([tag = 0, ...rest]: Uint8Array): boolean {
  const lengthBytes = tag === 0xc1 ? ((rest[0] ?? 0) < 192 ? 1 : rest[0] === 255 ? 5 : 2) : [1, 2, 4][tag - 0x84];
  return lengthBytes !== undefined && (rest[lengthBytes] === 3 || rest[lengthBytes] === 6);
}

/** The file inside, under its name less the wrappers' extensions. Reading `chunks` may throw a WrappingError. */
export async function unwrapped(
  body: Chunks,
  fileName: string,
  secrets: Bucket,
  layers = mostLayers,
): Promise<{ name: string; chunks: Chunks }> {
  const { head, chunks } = await peeked(body);
  const armored = head.toString('latin1').trimStart().startsWith(armor);
  const gzipped = head[0] === 0x1f && head[1] === 0x8b;
  if (layers === 0 || !(gzipped || armored || isBinaryPgp(head))) return { name: fileName, chunks };
  const inner = gzipped ? gunzipped(chunks) : decrypted(chunks, armored, secrets);
  return unwrapped(
    inner,
    fileName.replace(gzipped ? /(?<=.)\.(gz|gzip)$/i : /(?<=.)\.(pgp|gpg|asc)$/i, ''),
    secrets,
    layers - 1,
  );
}

/** A failure among the first bytes waits in `chunks`, where the caller looks for failures. */
async function peeked(body: Chunks): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = body[Symbol.asyncIterator]();
  const failures: unknown[] = [];
  let head = Buffer.alloc(0);
  try {
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
      head = Buffer.concat([head, next.value]);
      if (head.length >= 64) break;
    }
  } catch (error) {
    failures.push(error);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (failures.length > 0) throw failures[0];
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head: failures.length > 0 ? Buffer.alloc(0) : head.subarray(0, 64), chunks: chunks() };
}

/** Runs a decoder. A failure of its source, such as a broken connection, stays what it was, and is retried. */
async function* decoded(
  source: Chunks,
  decode: (input: Readable) => Promise<Chunks>,
  blame: (error: Error) => WrappingError,
): AsyncGenerator<Uint8Array> {
  const failures: unknown[] = [];
  async function* watched(): AsyncGenerator<Uint8Array> {
    const iterator = source[Symbol.asyncIterator]();
    const remember = (error: unknown): never => {
      failures.push(error);
      throw error;
    };
    for (let next = await iterator.next().catch(remember); !next.done; next = await iterator.next().catch(remember))
      yield next.value;
  }
  const input = Readable.from(watched(), { objectMode: false });
  try {
    yield* await decode(input);
  } catch (error) {
    throw failures[0] ?? blame(error as Error);
  } finally {
    input.on('error', () => {}).destroy();
  }
}

function gunzipped(source: Chunks): Chunks {
  return decoded(
    source,
    async (input) => pipeline(input, createGunzip({ chunkSize: 64 * 1024 }), () => {}),
    ({ message }) => new WrappingError('damaged-gzip', `The file is gzipped, but cannot be unpacked: ${message}.`),
  );
}

async function* decrypted(source: Chunks, armored: boolean, secrets: Bucket): AsyncGenerator<Uint8Array> {
  const { decrypt, readMessage, readPrivateKeys } = await import('openpgp');
  const decryptionKeys: Awaited<ReturnType<typeof readPrivateKeys>> = [];
  for await (const key of secrets.list(pgpKeyPrefix)) {
    if (!key.endsWith('/')) decryptionKeys.push(...(await readPrivateKeys({ armoredKeys: await secrets.text(key) })));
  }
  if (decryptionKeys.length === 0)
    throw new WrappingError('undecryptable', 'The file is PGP-encrypted, but this exchange has no PGP key.');

  async function open(input: Readable): Promise<Chunks> {
    const stream = Readable.toWeb(input);
    const message = await readMessage(
      (armored ? { armoredMessage: stream.pipeThrough(new TextDecoderStream()) } : { binaryMessage: stream }) as never,
    );
    // The integrity check comes at the end of the stream, which is safe here: nothing leaves before the commit.
    const { data } = await decrypt({
      message,
      decryptionKeys,
      format: 'binary',
      config: { allowUnauthenticatedStream: true },
    });
    return data as unknown as Chunks;
  }
  const cause = "The file is PGP-encrypted, but is damaged or not for this exchange's key";
  yield* decoded(source, open, ({ message }) => new WrappingError('undecryptable', `${cause}: ${message}`));
}
