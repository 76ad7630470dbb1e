import { Readable } from 'node:stream';
import {
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';

export interface ObjectVersion {
  readonly versionId?: string;
  readonly eTag?: string;
}

const lostRace = (error: unknown): boolean =>
  ['PreconditionFailed', 'ConditionalRequestConflict'].includes((error as Error).name);

/** Nothing, if the object that is being read has expired. S3 says so only to a role that may list the bucket. */
export function unlessExpired<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: Error) => (error.name === 'NoSuchKey' ? undefined : Promise.reject(error)));
}

export class Bucket {
  readonly name: string;
  readonly #s3: S3Client;

  constructor(s3: S3Client, name: string) {
    this.#s3 = s3;
    this.name = name;
  }

  async put(key: string, body: string | Uint8Array): Promise<void> {
    const Body = typeof body === 'string' ? Buffer.from(body) : body;
    await this.#s3.send(new PutObjectCommand({ Bucket: this.name, Key: key, Body }));
  }

  /** Of all that is ever put at the key so, in whatever order, the text whose rank sorts last stays. */
  async putLatest(key: string, body: string, rank: string): Promise<void> {
    const place = { Bucket: this.name, Key: key };
    const object = { ...place, Body: Buffer.from(body), Metadata: { rank } };
    let replaces: string | undefined;
    for (;;) {
      try {
        const condition = replaces ? { IfMatch: replaces } : { IfNoneMatch: '*' };
        await this.#s3.send(new PutObjectCommand({ ...object, ...condition }));
        return;
      } catch (error) {
        if (!lostRace(error)) throw error;
      }
      const { ETag, Metadata } = await this.#s3.send(new HeadObjectCommand(place));
      if ((Metadata?.rank ?? '') >= rank) return;
      replaces = ETag;
    }
  }

  /** Stores a stream of any length, in parts if need be. */
  async upload(key: string, chunks: AsyncIterable<string | Uint8Array>): Promise<void> {
    const { Upload } = await import('@aws-sdk/lib-storage');
    const Body = Readable.from(chunks, { objectMode: false });
    await new Upload({ client: this.#s3, params: { Bucket: this.name, Key: key, Body }, queueSize: 2 }).done();
  }

  /** Nothing, if that version of the object is gone. The stream must be read to its end or destroyed. */
  async open(key: string, { versionId, eTag }: ObjectVersion = {}): Promise<Readable | undefined> {
    const version = versionId ? { VersionId: versionId } : eTag ? { IfMatch: `"${eTag.replaceAll('"', '')}"` } : {};
    try {
      const { Body } = await this.#s3.send(new GetObjectCommand({ Bucket: this.name, Key: key, ...version }));
      return Body as Readable;
    } catch (error) {
      if (['NoSuchKey', 'NoSuchVersion', 'PreconditionFailed'].includes((error as Error).name)) return undefined;
      throw error;
    }
  }

  async text(key: string, range?: { readonly offset: number; readonly length: number }): Promise<string> {
    const Range = range && `bytes=${range.offset}-${range.offset + range.length - 1}`;
    const { Body } = await this.#s3.send(new GetObjectCommand({ Bucket: this.name, Key: key, Range }));
    return (await Body?.transformToString()) ?? '';
  }

  /** The object's text. If there is none, the first of all who race to store one decides it. */
  async textOrFirst(key: string, first: string): Promise<string> {
    try {
      await this.#s3.send(new PutObjectCommand({ Bucket: this.name, Key: key, Body: first, IfNoneMatch: '*' }));
      return first;
    } catch (error) {
      if (!lostRace(error)) throw error;
      return this.text(key);
    }
  }

  async json<T>(key: string): Promise<T> {
    return JSON.parse(await this.text(key));
  }

  /** What stands directly under a prefix: keys, and folders with their closing slash. */
  async *list(prefix: string): AsyncGenerator<string> {
    for await (const page of paginateListObjectsV2(
      { client: this.#s3 },
      { Bucket: this.name, Prefix: prefix, Delimiter: '/' },
    )) {
      for (const { Prefix } of page.CommonPrefixes ?? []) if (Prefix) yield Prefix;
      for (const { Key } of page.Contents ?? []) if (Key) yield Key;
    }
  }
}
