import type { Codec, Head, Reference } from '../codec.ts';
import { Decoder } from '../decode.ts';
import type { Severity } from '../finding.ts';
import { formNoter } from '../forms.ts';
import { recordReference, ruleReference } from '../reference.ts';
import type { RuleText } from '../rules.ts';
import { envelopeTables } from './envelope-tables.ts';
import { type Dialect, Envelopes } from './envelopes.ts';
import type { Guide } from './guide.ts';
import { beginsIsa } from './isa.ts';
import { SegmentReader } from './segments.ts';
import { segmentWriter } from './write.ts';

/**
 * X12, with a record for each segment and a unit for each transaction set. Without a guide it takes any set, and holds
 * a file to its structure alone: a misspelled envelope element is then a warning.
 */
export function x12(guide?: Guide): Codec {
  const severity = guide ? 'error' : 'warning';
  let made: Dialect | undefined;
  function dialect(): Dialect {
    made ??= { tables: envelopeTables(severity), severity, guide };
    return made;
  }
  return {
    kinds: ['x12'],
    reader(scan) {
      const note = formNoter(scan);
      const envelopes = new Envelopes(scan, dialect());
      const segments = new SegmentReader(scan, note, (segment) => envelopes.take(segment));
      const decoder = new Decoder((text) => segments.push(text), note);
      return {
        push: (chunk) => decoder.push(chunk),
        end() {
          decoder.end();
          segments.end();
          envelopes.end();
        },
      };
    },
    writer: (output, options) => segmentWriter(dialect(), output, options),
    recognize: (head) => recognize(head, guide),
    reference: () => reference(dialect()),
  };
}

function recognize({ text }: Head, guide: Guide | undefined): number {
  const start = text.trimStart();
  if (!beginsIsa(start) || /^ISA[ ,]/i.test(start)) return 0;
  if (!guide) return 0.9;
  const separator = start.charAt(3);
  return start.replace(/[\r\n]/g, '').includes(`ST${separator}${guide.set}${separator}`) ? 1 : 0.4;
}

function rules(severity: Severity): RuleText[] {
  return [
    { code: 'missing-isa', says: 'The file begins with ISA. Bare GS groups and BG envelopes are not read.' },
    { code: 'invalid-isa', says: 'ISA has 16 elements, and its three separators differ.' },
    { code: 'unpadded-isa', severity, says: 'Each element of ISA is padded to its full width.' },
    { code: 'isa-length', severity, says: 'No element of ISA is wider than that.' },
    { code: 'separator', severity, says: 'ISA16 is a mark. ISA11 should suit the version in ISA12.' },
    {
      code: 'outside-envelope',
      says: 'Segments stand in a set, sets in a group, and groups and TA1 in an interchange.',
    },
    { code: 'missing-trailer', says: 'SE closes each set, GE each group and IEA each interchange.' },
    { code: 'count-mismatch', says: 'SE01, GE01 and IEA01 count what they close. Leading zeros do not matter.' },
    { code: 'control-mismatch', says: 'SE02, GE02 and IEA02 repeat the control number of their header.' },
    { code: 'control-spelling', severity: 'warning', says: 'SE02 has as many leading zeros as ST02.' },
    {
      code: 'repeated-control-number',
      severity,
      says: 'No ST02 comes twice in a group, and no GS06 in an interchange.',
    },
    { code: 'empty-envelope', severity, says: 'A group holds a set, and an interchange a group or a TA1.' },
    { code: 'segment-id', says: 'A segment begins with a letter and one or two letters or digits.' },
    {
      code: 'missing-terminator',
      says: "Each segment ends in the terminator. At the file's end, its lack is a warning.",
    },
    { code: 'too-many-elements', severity, says: 'A segment below has no more elements than X12 gives it.' },
    { code: 'separator-in-element', severity, says: 'An element below holds no component or repetition separator.' },
    { code: 'trailing-separator', severity: 'warning', says: 'No segment ends in an empty element.' },
    { code: 'empty-segment', severity: 'warning', says: 'No terminator follows another.' },
    { code: 'binary-length', severity: 'warning', says: 'BIN and BDS state the length of their data.' },
    { code: 'binary-data', says: 'The data of BIN and BDS is ASCII.' },
  ];
}

function reference({ tables, severity, guide }: Dialect): Reference {
  const envelope = [...tables.values()];
  const ordered = [...envelope.slice(0, 3), ...(guide?.tables ?? []), ...envelope.slice(3)];
  const isComputed = (name: string): boolean => /^(SE|GE|IEA)0\d$/.test(name);
  return {
    syntax: 'ANSI X12, with the separators that each ISA declares. A record of the report is a transaction set.',
    structure: `(ISA TA1* (GS (ST ${guide?.structure ?? '...'} SE)+ GE)* IEA)+`,
    rules: [...rules(severity), ...(guide?.rules ?? [])].map(ruleReference),
    records: ordered.map(({ layout }) => recordReference(layout, (slot) => String(slot + 1), isComputed)),
    otherFields: '[A-Z][A-Z0-9]{1,2}\\d\\d(\\.[1-9]\\d*)?|elementSeparator|terminator',
    listsHoldParts: true,
  };
}
