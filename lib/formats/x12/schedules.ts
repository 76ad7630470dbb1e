/** The loops of an 813: a return's heading, which is not checked, and then its schedules. */
import { anyOf, quote } from '../../records/finding.ts';
import { automaton, notationOf, sequence, zeroOrMore } from '../../records/grammar.ts';
import type { Scan } from '../../records/scan.ts';
import type { Guide, SetRules } from '../../records/x12/guide.ts';
import type { Segment } from '../../records/x12/segment.ts';
import type { SegmentTable } from '../../records/x12/table.ts';
import {
  headingDate,
  netQuantity,
  otherAmount,
  otherParty,
  parties,
  schedule,
  shipment,
  shippedOn,
} from './schedule-tables.ts';

const shipments = zeroOrMore(sequence('FGS', zeroOrMore('DTM'), zeroOrMore('TIA')));
const loops = zeroOrMore(sequence('TFS', zeroOrMore('N1'), shipments));

/** Each unknown code is named once in a file, up to this many. */
const mostNamed = 100;

export const fuelSchedules: Guide = {
  set: '813',
  functionalId: 'TF',
  structure: `... ${notationOf<string>(loops, (id) => id)}`,
  tables: [schedule, ...parties.values(), otherParty, shipment, shippedOn, netQuantity, otherAmount],
  rules: [
    { code: 'other-group', says: 'GS01 is TF, or FA around 997s.' },
    { code: 'other-set', says: 'ST01 is 813, or 997 in an FA group.' },
    { code: 'record-order', says: 'A schedule has its parties and then its shipments, each as FGS, DTM and TIA.' },
    {
      code: 'unknown-segment',
      severity: 'warning',
      says: 'From the first TFS on, each segment is one of those below.',
    },
    { code: 'unknown-party', severity: 'warning', says: 'N101 is OT, SE, CA or WD.' },
    { code: 'unknown-amount', severity: 'warning', says: 'TIA01 is 5005.' },
    { code: 'unused-element', severity: 'warning', says: 'An element that the tables below leave out is blank.' },
    {
      code: 'incomplete-loop',
      severity: 'warning',
      says: 'A schedule has a shipment; a shipment has a schedule, a DTM and a TIA.',
    },
    {
      code: 'repeated-segment',
      severity: 'warning',
      says: 'A schedule names each party once; a shipment has one date and one net quantity.',
    },
  ],
  tablesOfSet() {
    let inHeading = true;
    return (segment) => {
      if (segment.type === 'TFS') inHeading = false;
      if (inHeading) return segment.type === 'DTM' ? headingDate : undefined;
      return scheduleTable(segment);
    };
  },
  start: loopRules,
};

function scheduleTable(segment: Pick<Segment, 'type' | 'qualifier'>): SegmentTable | undefined {
  switch (segment.type) {
    case 'TIA':
      return segment.qualifier.trimStart().startsWith('5005') ? netQuantity : otherAmount;
    case 'DTM':
      return shippedOn;
    case 'FGS':
      return shipment;
    case 'N1':
      return parties.get(segment.qualifier) ?? parties.get(segment.qualifier.trim().toUpperCase()) ?? otherParty;
    case 'TFS':
      return schedule;
    default:
      return undefined;
  }
}

function loopRules(scan: Scan): SetRules {
  const start = automaton<string>(loops);
  const named = new Set<string>();
  let state = start;
  /** The TFS or FGS that the latest segments belong to, and the tables of those. */
  let head: Segment | undefined;
  const members: SegmentTable[] = [];

  function unknown(code: string, segment: Segment, field: string | undefined, message: string): void {
    if (named.has(message) || named.size === mostNamed) return;
    named.add(message);
    scan.warning(code, segment.place(field), message);
  }

  function closeLoop(next: string | undefined): void {
    const lacks = (what: string): void => scan.warning('incomplete-loop', (head as Segment).place(), what);
    if (head?.type === 'TFS' && next !== 'FGS') lacks('The schedule has no shipment (FGS).');
    if (head?.type === 'FGS') {
      if (!members.includes(shippedOn)) lacks('The shipment has no date (DTM).');
      if (!members.includes(netQuantity) && !members.includes(otherAmount))
        lacks('The shipment has no quantity (TIA).');
    }
    members.length = 0;
  }

  function join(segment: Segment, table: SegmentTable): void {
    if (table === otherParty || table === otherAmount) {
      const [code, field] = table === otherParty ? ['unknown-party', 'N101'] : ['unknown-amount', 'TIA01'];
      unknown(
        code,
        segment,
        field,
        `${field} is ${quote(segment.qualifier)}, which this guide does not describe. It is kept.`,
      );
      if (!members.includes(table)) members.push(table);
    } else if (members.includes(table)) {
      const message = `The loop has its ${table.layout.title?.toLowerCase()} already; another should begin a new loop.`;
      scan.warning('repeated-segment', segment.place(), message);
    } else members.push(table);
  }

  return {
    segment(segment, table) {
      const { type } = segment;
      if (!head && type !== 'TFS') {
        if (type === 'FGS')
          unknown(
            'incomplete-loop',
            segment,
            undefined,
            'FGS comes before any TFS, so it is in no schedule and is not checked.',
          );
        return;
      }
      if (!table) {
        unknown(
          'unknown-segment',
          segment,
          undefined,
          `${type} is a segment that this guide does not describe. It is kept.`,
        );
        return;
      }
      const next = state.next(type);
      if (!next)
        scan.error(
          'record-order',
          segment.place(),
          `${type} stands where ${anyOf([...state.expected, 'SE'])} must come.`,
        );
      state = next ?? state.recover(type);
      if (table !== schedule && table !== shipment) return join(segment, table);
      closeLoop(type);
      head = segment;
    },
    end() {
      closeLoop(undefined);
      head = undefined;
      state = start;
    },
  };
}
