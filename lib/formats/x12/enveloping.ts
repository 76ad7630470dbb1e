/** Fresh envelopes, for deliveries, acknowledgements, translations and samples. */
import { toWindows1252 } from '../../records/code-pages.ts';
import { WriteError } from '../../records/errors.ts';
import type { Draft, Fields, Value } from '../../records/record.ts';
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

/** All that one partner is sent, deliveries and acknowledgements alike, is numbered in one series. */
export const series = 'interchange';

const mostControlNumbers = 999_999_999;

/** A series goes on for ever; a control number begins again after nine digits. */
export function controlNumber(number: number): number {
  return ((number - 1) % mostControlNumbers) + 1;
}

export function fileNameOf(kind: string, number: number): string {
  return `${kind}_${String(controlNumber(number)).padStart(9, '0')}.edi`;
}

/** A value from someone's envelope, if it is fit to stand in one of ours. */
export function fitting(value: Value | undefined, least: number, most: number): string | undefined {
  const fits = typeof value === 'string' && value.length >= least && value.length <= most && /^[ -~]*$/.test(value);
  return fits ? value : undefined;
}

const spareMarks = [...'*:^~|>!\\{}`\x1c\x1d\x1e\x1f\x01\x02\x03\x04'];

/** The wanted separators, but a spare one in place of any that is missing or is among the data's `marks`. */
export function freeSeparators(wanted: Separators, marks: ReadonlySet<string>, version = '00401'): Separators {
  const fitsOneByte = toWindows1252([...marks].join('')) !== undefined;
  const isFree = (mark: string): boolean => mark !== '' && !marks.has(mark) && (fitsOneByte || mark < '\x80');
  const spares = spareMarks.filter((mark) => isFree(mark) && !Object.values(wanted).includes(mark));
  function chosen(mark: string): string {
    const free = isFree(mark) ? mark : spares.shift();
    if (free === undefined) throw new WriteError('The data holds every mark that could separate it.');
    return free;
  }
  return {
    element: chosen(wanted.element),
    component: chosen(wanted.component),
    repetition: hasRepetition(version) ? chosen(wanted.repetition) : '',
    terminator: chosen(wanted.terminator),
  };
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
