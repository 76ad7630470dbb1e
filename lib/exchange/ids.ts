import { createHash } from 'node:crypto';

const alphabet = '0123456789abcdefghjkmnpqrstvwxyz';

/** 32 characters that stand for the parts, and can be read out over the telephone. */
export function digestOf(...parts: readonly unknown[]): string {
  const hash = createHash('sha256').update(JSON.stringify(parts)).digest();
  return [...hash].map((byte) => alphabet.charAt(byte % 32)).join('');
}

export function coreIdOf(...parts: readonly unknown[]): string {
  return `ci${digestOf(...parts).slice(0, 18)}`;
}

export function fileIdOf(...parts: readonly unknown[]): string {
  return `d${digestOf(...parts).slice(0, 19)}`;
}

/** An index's partitions, so that no one key takes every write. Stored items rest on this number. */
export const shards = ['0', '1', '2', '3', '4', '5', '6', '7'] as const;

export function shardOf(id: string): string {
  return String(alphabet.indexOf(digestOf(id).charAt(0)) % shards.length);
}
