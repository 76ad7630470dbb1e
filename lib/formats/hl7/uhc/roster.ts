import type { Message } from '../../../records/hl7/segment.ts';
import type { Member } from '../options.ts';
import { memberIdTypes } from './patient-tables.ts';

type Periods = Map<string, { readonly from: string; readonly until: string }[]>;

const indexed = new WeakMap<readonly Member[], Periods>();

function periodsOf(roster: readonly Member[]): Periods {
  const periods: Periods = new Map();
  for (const member of roster) {
    const { id, from = '0000', until = '9999' } = typeof member === 'string' ? { id: member } : member;
    const key = id.trim().toUpperCase();
    periods.set(key, [
      ...(periods.get(key) ?? []),
      { from: from.replaceAll('-', ''), until: until.replaceAll('-', '') },
    ]);
  }
  indexed.set(roster, periods);
  return periods;
}

/** Whether PID-3 names a member as of the date of service: the admission's, or else the message's. */
export function isOnRoster(message: Message, roster: readonly Member[]): boolean {
  const periods = indexed.get(roster) ?? periodsOf(roster);
  const day = (message.first('PV1')?.get(44) || message.header.get(7)).slice(0, 8);
  return (message.first('PID')?.each(3) ?? []).some(
    (id) =>
      memberIdTypes.includes(id.get(5)) &&
      periods.get(id.get().toUpperCase())?.some(({ from, until }) => from <= day && day <= until),
  );
}
