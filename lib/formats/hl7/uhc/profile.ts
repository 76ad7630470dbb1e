import { choice, optional, sequence, zeroOrMore } from '../../../records/grammar.ts';
import { fault } from '../../../records/hl7/faults.ts';
import type { Profile, Rule } from '../../../records/hl7/profile.ts';
import type { Message } from '../../../records/hl7/segment.ts';
import { watchCompleteness } from './completeness.ts';
import { evn, msh, pd1, pid, rol } from './patient-tables.ts';
import { al1, dg1, in1, pv1, pv2 } from './visit-tables.ts';

/** The guide's layout has DG1 before PV2. Its appendix and HL7 have them the other way round. */
const grammar = sequence(
  'MSH',
  'EVN',
  'PID',
  'PV1',
  choice(sequence(zeroOrMore('DG1'), optional('PV2')), sequence('PV2', zeroOrMore('DG1'))),
  zeroOrMore('PR1'),
  zeroOrMore('IN1'),
);

const admitReason: Rule<Message> = {
  code: 'missing-admit-reason',
  says: 'An A01 or A03 has a code or description in PV2-3, or else a DG1 of type A.',
  check(message) {
    const visit = message.first('PV2');
    if (visit?.get(3, 1) || visit?.get(3, 2)) return undefined;
    if (message.segments.some((each) => each.type === 'DG1' && each.get(6) === 'A' && each.has(3))) return undefined;
    const says = `An ${message.event} needs its admit reason in PV2-3, or else in a DG1 whose DG1-6 is A.`;
    return fault(visit ?? message.header, visit && 'PV2-3', says);
  },
};

const tables = [msh, evn, pid, pd1, rol, pv1, pv2, al1, dg1, in1];

export const uhcProfile: Profile = {
  syntax: 'ADT messages in HL7 2.5.1 or later, with the usual delimiters.',
  marks: (header) => header.get(5) === 'CDSMIRIS' || /^optum$/i.test(header.get(6)),
  forms: { 'byte-order-mark': 'allow', 'blank-line': 'allow' },
  standardDelimiters: true,
  declaredRepeats: true,
  messages: {
    'ADT^A01': { structure: 'ADT_A01', grammar, rules: [admitReason] },
    'ADT^A03': { structure: 'ADT_A03', grammar, rules: [admitReason] },
    'ADT^A04': { structure: 'ADT_A01', grammar },
    'ADT^A06': { structure: 'ADT_A06', grammar },
    'ADT^A08': { structure: 'ADT_A01', grammar },
  },
  unlisted: { standard: 'allow', custom: 'error', unknown: 'error' },
  tables,
  watch: (scan) => watchCompleteness(tables, scan),
};
