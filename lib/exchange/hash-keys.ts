import { randomBytes } from 'node:crypto';
import type { Stores } from '../aws/stores.ts';

export const hashKeyPrefix = 'hash-keys/';

/**
 * Each recipient has a key of its own, so that two cannot join their hashes. It is drawn when first needed, and lies
 * in the bucket alone: never in the configuration, the template or the ledger.
 */
export async function hashKeyOf({ secrets }: Pick<Stores, 'secrets'>, recipient: string): Promise<Buffer> {
  const key = Buffer.from(
    (await secrets.textOrFirst(hashKeyPrefix + recipient, randomBytes(32).toString('hex'))).trim(),
    'hex',
  );
  if (key.length !== 32)
    throw Object.assign(new Error(`The hashing key of ${recipient} is not 64 hex digits.`), { name: 'BadHashKey' });
  return key;
}
