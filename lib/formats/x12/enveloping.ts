/** Fresh envelopes, for deliveries, acknowledgements, translations and samples. */
import type { Draft, Fields } from '../../records/record.ts';
import { hasRepetition, type Separators, usualSeparators } from '../../records/x12/separators.ts';
import { elementName } from '../../records/x12/table.ts';

/** The elements of ISA and GS that say who writes to whom, and in which version. */
export type Address = {
  readonly ISA06: string;
  readonly ISA08: string;
  readonly GS01: string;
} & {
  readonly [Name in
    | `ISA${'01' | '02' | '03' | '04' | '05' | '07' | '12' | '14' | '15'}`
    | `GS0${2 | 3 | 7 | 8}`]?: string;
};

export interface Stamp {
  readonly at: Date;
  /** The control number of the interchange, and of its one group. */
  readonly number: number;
  readonly separators?: Separators;
}

const mostControlNumbers = 999_999_999;

/** A series goes on for ever; a control number begins again after nine digits. */
export function controlNumber(number: number): number {
  return ((number - 1) % mostControlNumbers) + 1;
}

/** The ISA and GS records to write before some sets, in UTC. The writer adds the trailers. */
export function envelope(address: Address, { at, number, separators = usualSeparators }: Stamp): [Draft, Draft] {
  const { ISA01 = '00', ISA02 = null, ISA03 = '00', ISA04 = null, ISA05 = 'ZZ', ISA06, ISA07 = 'ZZ', ISA08 } = address;
  const { ISA12 = '00401', ISA14 = '0', ISA15 = 'P' } = address;
  const { GS01, GS02 = ISA06, GS03 = ISA08, GS07 = 'X', GS08 = '004010' } = address;
  const [date, time, control] = [
    at.toISOString().slice(0, 10),
    at.toISOString().slice(11, 16),
    String(controlNumber(number)),
  ];
  const interchange: Fields = {
    ...{ ISA01, ISA02, ISA03, ISA04, ISA05, ISA06, ISA07, ISA08, ISA09: date, ISA10: time },
    ISA11: (hasRepetition(ISA12) && separators.repetition) || 'U',
    ...{ ISA12, ISA13: control.padStart(9, '0'), ISA14, ISA15, ISA16: separators.component },
    elementSeparator: separators.element,
    terminator: separators.terminator,
  };
  return [
    { type: 'ISA', fields: interchange },
    { type: 'GS', fields: { GS01, GS02, GS03, GS04: date, GS05: time, GS06: control, GS07, GS08 } },
  ];
}

/** A segment from its elements in order, as a guide's examples show it. */
export function segmentOf(type: string, ...elements: readonly (string | undefined)[]): Draft {
  const fields: Record<string, string> = {};
  for (const [index, text] of elements.entries()) if (text) fields[elementName(type, index + 1)] = text;
  return { type, fields };
}
