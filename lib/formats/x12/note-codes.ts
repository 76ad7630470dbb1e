/** X12's own codes for our findings. */
import type { Finding } from '../../records/finding.ts';
import type { SegmentFault } from './outline.ts';

const table = (codes: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(codes));

/** TA105, by the finding's code and field, by its code, or by its field. */
const interchangeNotes = table({
  'unknown-trading-partner ISA08': '009',
  'reused-control-number': '025',
  'unpadded-isa': '022',
  'isa-length': '022',
  'outside-envelope': '022',
  'empty-envelope': '024',
  'missing-terminator': '004',
  ISA01: '010',
  ISA02: '011',
  ISA03: '012',
  ISA04: '013',
  ISA05: '005',
  ISA06: '006',
  ISA07: '007',
  ISA08: '008',
  ISA09: '014',
  ISA10: '015',
  ISA11: '016',
  ISA12: '017',
  ISA13: '018',
  ISA14: '019',
  ISA15: '020',
  ISA16: '027',
  IEA01: '021',
  IEA02: '001',
});

export const noNote = '000';
export const earlyEnd = '023';

export function interchangeNote({ code, field = '' }: Finding): string {
  const known = [`${code} ${field}`, code, field].map((key) => interchangeNotes.get(key));
  return known.find((note) => note !== undefined) ?? '022';
}

/** AK905, by the finding's field. X12 has no code for a wrong date or time. */
const groupNotes = table({ GS01: '1', GS02: '1', GS03: '1', GS07: '2', GS08: '2', GE02: '4', GE01: '5', GS06: '6' });

export const groupTrailerMissing = '3';

export function groupNote({ field = '' }: Finding): string | undefined {
  return groupNotes.get(field);
}

/** AK502, by the finding's code or field. */
const setNotes = table({
  'other-set': '1',
  'missing-trailer': '2',
  'repeated-control-number': '23',
  SE02: '3',
  SE01: '4',
  ST01: '6',
  ST02: '7',
});

export const setNotSupported = '1';
export const segmentsInError = '5';

export function setNote({ code, field = '' }: Finding): string {
  return setNotes.get(code) ?? setNotes.get(field) ?? segmentsInError;
}

/** AK304. */
const segmentNotes = table({ 'segment-id': '1', 'unknown-segment': '6', 'record-order': '7' });

export function segmentNote({ code, element }: SegmentFault): string {
  return element ? '8' : (segmentNotes.get(code) ?? '2');
}

/** AK403. */
const elementNotes = table({
  'missing-value': '1',
  'syntax-note': '2',
  'too-many-elements': '3',
  'too-short': '4',
  'dropped-zeros': '4',
  'too-long': '5',
  'invalid-code': '7',
  'invalid-date': '8',
  'date-spelling': '8',
});

export const invalidCharacter = '6';

export function elementNote({ code }: SegmentFault): string {
  return elementNotes.get(code) ?? invalidCharacter;
}
