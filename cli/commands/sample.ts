import { createHash } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type SampleOptions, sample } from '../../lib/formats/files.ts';
import { UsageError, WriteError } from '../../lib/records/errors.ts';
import { namedFormat } from '../input.ts';
import { print } from '../output.ts';

interface Flags extends Omit<SampleOptions, 'seed'> {
  format: string;
  seed: string;
  out: string;
}

export async function run({ format, seed, out, ...options }: Flags): Promise<undefined> {
  const number = /^\d{1,9}$/.test(seed) ? Number(seed) : createHash('sha256').update(seed).digest().readUInt32BE();
  const { name, bytes } = sample(await namedFormat(format), { ...options, seed: number });
  const path = join(out, basename(name));
  const partial = `${path}.filepart`;
  await mkdir(out, { recursive: true });
  try {
    await writeFile(partial, bytes);
  } catch (error) {
    await rm(partial, { force: true });
    throw error instanceof WriteError ? new UsageError(`No such sample can be made. ${error.message}`) : error;
  }
  await rename(partial, path);
  await print(`${path}\n`);
}
