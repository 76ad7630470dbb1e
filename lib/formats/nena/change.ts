import { UsageError } from '../../records/errors.ts';
import type { Fields } from '../../records/record.ts';

/** These are about a transaction, and are no part of the record that it leaves. */
const passing = new Set(['functionCode', 'statusIndicator', 'returnCode1', 'returnCode2', 'returnCode3']);

function merged(stored: Fields, sent: Fields): Fields {
  const fields = new Map(Object.entries(stored));
  for (const [name, given] of Object.entries(sent)) {
    if (given === undefined) continue;
    const nested = typeof given === 'object' && given !== null;
    const value = nested ? merged((fields.get(name) ?? {}) as Fields, given as Fields) : given;
    if (value === null || value === '' || (nested && Object.keys(value).length === 0)) fields.delete(name);
    else fields.set(name, value);
  }
  return Object.fromEntries([...fields].filter(([name]) => !passing.has(name)));
}

function telephoneOf({ callingTelephoneNumber, npa, callingNumber }: Fields): string {
  return String(callingTelephoneNumber ?? `${npa ?? ''}${callingNumber ?? ''}`);
}

/**
 * The record to store after a NENA record of any version, given its `fields`; nothing after a deletion. In a change,
 * a field with no key stays as it is, one that is `null` is cleared, and any other is replaced. An insertion or a
 * migration replaces the whole record, and an unlock leaves it alone. Neither argument is altered.
 */
export function applyNenaChange(stored: Fields | undefined, change: Fields): Fields | undefined {
  const { functionCode = 'I' } = change;
  const [known, named] = [telephoneOf(stored ?? {}), telephoneOf(change)];
  if (known && named && known !== named) throw new UsageError('The change is for another telephone number.');
  switch (functionCode) {
    case 'I':
    case 'M':
      return merged({}, change);
    case 'D':
      return undefined;
    case 'C':
    case 'U':
      if (!stored) throw new UsageError(`Function ${functionCode} needs a stored record, and there is none.`);
      return merged(stored, functionCode === 'C' ? change : {});
    default:
      throw new UsageError('The function code must be C, D, I, U or M.');
  }
}
