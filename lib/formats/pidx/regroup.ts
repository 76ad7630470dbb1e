import { magnitude, toScaled } from '../../records/decimal.ts';
import type { Layout } from '../../records/layout.ts';
import type { Draft, Fields } from '../../records/record.ts';
import { leaseSummary, statement, statementTotal, ticket, ticketSubtotal, ticketTotal } from './layouts.ts';

interface Section {
  readonly detail: Layout;
  readonly closing: Layout;
  readonly total: Layout;
  /** The fields that make a group. */
  readonly by: readonly string[];
}

export const sections: readonly Section[] = [
  { detail: ticket, closing: ticketSubtotal, total: ticketTotal, by: ['companyId'] },
  { detail: statement, closing: leaseSummary, total: statementTotal, by: ['companyId', 'propertyCode'] },
];

/** An amount that was let through unread counts as nothing. */
const sizeOf = (value: unknown): bigint =>
  /^-?\d+\.\d\d$/.test(String(value)) ? magnitude(toScaled(String(value), 2)) : 0n;

/**
 * One section's details, with the records that close them for the writer to fill in. A share of a valid file can add
 * up to more than the whole did, so another transmission begins before any sum could outgrow its field.
 */
export async function* withTotals(
  { detail, closing, total, by }: Section,
  records: AsyncIterable<Draft>,
  transmissionDate: string,
): AsyncGenerator<Draft> {
  const sums = closing.slots
    .filter(({ field }) => field.traits.picture.kind === 'decimal')
    .map(({ name, field }) => ({ name, beyond: 10n ** BigInt(field.traits.room.width), reached: 0n }));
  let group: Fields | undefined;
  for await (const { type, fields } of records) {
    if (type !== detail.type) continue;
    for (const sum of sums) sum.reached += sizeOf(fields[sum.name]);
    const isFull = sums.some(({ reached, beyond }) => reached >= beyond);
    if (group && (isFull || by.some((name) => fields[name] !== group?.[name]))) {
      yield { type: closing.type, fields: group };
      group = undefined;
    }
    if (isFull) {
      yield { type: total.type, fields: {} };
      for (const sum of sums) sum.reached = sizeOf(fields[sum.name]);
    }
    group ??= { ...Object.fromEntries(by.map((name) => [name, fields[name]])), transmissionDate };
    yield { type, fields: { ...fields, transmissionDate } };
  }
  if (!group) return;
  yield { type: closing.type, fields: group };
  yield { type: total.type, fields: {} };
}
