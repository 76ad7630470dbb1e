import type { Codec } from '../../records/codec.ts';
import { declare } from '../../records/declare.ts';
import { quote } from '../../records/finding.ts';
import { oneOrMore } from '../../records/grammar.ts';
import type { RecordOf } from '../../records/layout.ts';
import { type FileRule, unique } from '../../records/rules.ts';
import { assigned, injury } from './injury-layout.ts';
import { namedFields } from './injury-syntax.ts';

export type Injury = RecordOf<typeof injury>;

/** What tells one injury from another. */
export const identity = ['ssn', 'injuryDate', 'injuryTime'] as const;

/** The screens' labels, where they are more than another spelling of the field's name. */
export const labels = {
  Org: 'organization',
  Title: 'jobTitle',
  'Monthly Salary': 'payRate',
  'Zip Code Where Injury Occurred': 'injuryZip',
  'County Where Injury Occurred': 'county',
  'Date of Injury': 'injuryDate',
  'Time of Injury': 'injuryTime',
  'Date Work Day Began': 'workDayBeganDate',
  'Time Work Day Began': 'workDayBeganTime',
  'Injury Result in Lost Time': 'lostTime',
  'Medical Care': 'medicalCareType',
  'Injury No': 'injuryNumber',
  'Injury Case No': 'caseNumber',
  'Date of Report': 'reportDate',
  'Time of Report': 'reportTime',
};

/** A spreadsheet drops the zeros in front of a code. */
const comparable = (codes: string): string => codes.toUpperCase().replace(/\b0+(?=\w)/g, '');

const ownAgencies: FileRule = {
  code: 'agency-not-authorized',
  says: "The agency and organization must be among the `agencies` of the sender's options, if it has any.",
  start(scan) {
    const agencies = scan.options.agencies as readonly string[] | undefined;
    if (!agencies) return {};
    const allowed = new Set(agencies.map(comparable));
    return {
      row(row) {
        const agency = String(row.get('agency'));
        if (allowed.has(comparable(agency))) return;
        const both = `${agency}/${row.get('organization')}`;
        if (allowed.has(comparable(both))) return;
        const message = `The sender is not authorized for agency and organization ${quote(both)}.`;
        scan.error('agency-not-authorized', row.place('agency'), message, { firm: true });
      },
    };
  },
};

const declared = declare({
  syntax: namedFields(labels),
  structure: oneOrMore(injury),
  units: { opens: [injury] },
  kinds: ['json'],
  forms: { 'byte-order-mark': 'allow' },
  rules: [ownAgencies, unique(injury, identity, { code: 'repeated-claim' })],
});

export const injuryFile: Codec<Injury> = {
  ...declared,
  reference() {
    const reference = declared.reference();
    const records = reference.records.map((record) => ({
      ...record,
      fields: record.fields.map((field) => ({ ...field, computed: assigned.some((name) => name === field.name) })),
    }));
    return { ...reference, records };
  },
};
