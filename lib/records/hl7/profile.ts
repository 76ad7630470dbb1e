/** The words in which an implementation guide's tables are declared. */
import { anyOf, type Severity } from '../finding.ts';
import type { Forms } from '../forms.ts';
import type { Grammar } from '../grammar.ts';
import { escapePattern } from '../pictures/picture.ts';
import type { Scan } from '../scan.ts';
import { isDate, isNumber, isTimestamp, precisionOf, usualDate, usualTimestamp } from './data-types.ts';
import type { Fault } from './faults.ts';
import type { Message, Repetition, Segment } from './segment.ts';

export interface Profile {
  /** A sentence or two for the reference page. */
  readonly syntax: string;
  /** Whether the first MSH of a file shows that it is meant for this profile. */
  marks?(header: Segment): boolean;
  readonly forms?: Forms;
  /** What a message with no MSH-18 is in. Without it, each segment is UTF-8 if it can be, or else Windows-1252. */
  readonly encoding?: string;
  /** Only `|^~\&` will do. */
  readonly standardDelimiters?: boolean;
  /** A field may repeat only where its row says so. */
  readonly declaredRepeats?: boolean;
  /** A file that has an envelope is exactly one batch, with its header. */
  readonly oneBatch?: boolean;
  /** As HL7 itself allows, a BHS or FHS may lack its trailer, with a warning. */
  readonly optionalTrailers?: boolean;
  /** By `ADT^A01`. Without it, any type of message will do, with its segments in any order. */
  readonly messages?: Readonly<Record<string, MessageType>>;
  /** How a segment is met that its message's grammar lacks: one of HL7's, a Z segment, or any other. */
  readonly unlisted: Readonly<Record<'standard' | 'custom' | 'unknown', Severity | 'allow'>>;
  readonly tables: readonly Table[];
  readonly rules?: readonly Rule<Message>[];
  /** Sees every message of one file, after its checks. */
  watch?(scan: Scan): Watcher;
}

export interface Watcher {
  message(message: Message): void;
  end(): void;
}

export interface MessageType {
  /** What MSH-9.3 must be, if it is given. */
  readonly structure?: string;
  readonly grammar: Grammar<string>;
  /** These take the place of the profile's tables for the same segments. */
  readonly tables?: readonly Table[];
  readonly rules?: readonly Rule<Message>[];
}

export interface Table {
  readonly type: string;
  readonly title: string;
  readonly fields: Readonly<Record<number, Part>>;
  readonly rules: readonly Rule<Segment>[];
}

export interface Rule<Subject> {
  readonly code: string;
  /** An error unless given. */
  readonly severity?: Severity;
  readonly says: string;
  check(subject: Subject): Fault | readonly Fault[] | undefined;
}

export interface Condition {
  /** Ends a finding's sentence, such as `PV1-4 is required ...`. */
  readonly says: string;
  holds(field: Repetition): boolean;
}

export interface Demand {
  readonly code: string;
  readonly severity: Severity;
  /** Ends the sentence `PV1-2 is "X", ...`. */
  readonly says: string;
  readonly choices?: readonly string[];
  /** A regular expression for values that are sure to pass, whatever is around them. It matches no separator. */
  readonly pattern?: string;
  /** It passes in every repetition that follows a filled one. */
  readonly ofFirst?: boolean;
  /** `value` is the component, or a field's first. */
  passes(value: string, field: Repetition): boolean;
}

/** A row of a table: a field or one of its components. */
export interface Part {
  readonly name: string;
  readonly type: string;
  readonly usage: 'R' | 'RE' | 'C' | 'O';
  /** The most characters in one repetition. */
  readonly length: number;
  /** The most repetitions. */
  readonly repeats: number;
  readonly when: Condition | undefined;
  /** When it gives a warning to leave it empty, though nothing requires it. */
  readonly wanted: Condition | undefined;
  /** Another component in which a guide's examples have the value. */
  readonly toleratedAt: number;
  /** Only the first repetition is checked. */
  readonly firstOnly: boolean;
  readonly demands: readonly Demand[];
  readonly components: Readonly<Record<number, Part>> | undefined;
}

/** A number is the length. */
export type Trait = number | Partial<Part>;

/** A regular expression is anchored at both ends. `pattern` is as in Demand, and makes clean segments faster to check. */
export function must(code: string, says: string, test: Demand['passes'] | RegExp, pattern?: string): Partial<Part> {
  const passes = test instanceof RegExp ? (value: string): boolean => test.test(value) : test;
  const sure = pattern ?? (test instanceof RegExp ? test.source.slice(1, -1) : undefined);
  return { demands: [{ code, severity: 'error', says, choices: undefined, pattern: sure, passes }] };
}

/** The same demands, for the first filled repetition alone. */
export function inFirst({ demands = [] }: Partial<Part>): Partial<Part> {
  const follows = ({ segment, from }: Repetition): boolean =>
    segment.isFilled(segment.start(segment.fieldAt(from)), from);
  return {
    demands: demands.map((demand) => ({
      ...demand,
      ofFirst: true,
      passes: (value, field) => demand.passes(value, field) || follows(field),
    })),
  };
}

/** The same demands, as warnings. */
export function loosely({ demands = [] }: Partial<Part>): Partial<Part> {
  const soften = (says: string): string => says.replace('but must', 'which should');
  return { demands: demands.map((demand) => ({ ...demand, severity: 'warning', says: soften(demand.says) })) };
}

export function should(...demand: Parameters<typeof must>): Partial<Part> {
  return loosely(must(...demand));
}

const patternOf = (choices: readonly string[]): string => choices.map(escapePattern).join('|');

export function oneOf(...choices: string[]): Partial<Part> {
  const passes = (value: string): boolean => choices.includes(value);
  return {
    demands: [
      {
        code: 'invalid-code',
        severity: 'error',
        says: `but must be ${anyOf(choices)}`,
        choices,
        pattern: patternOf(choices),
        passes,
      },
    ],
  };
}

/** Any other value gives a warning. Letter case does not count. */
export function preferred(...choices: string[]): Partial<Part> {
  const known = new Set(choices.map((choice) => choice.toUpperCase()));
  const passes = (value: string): boolean => known.has(value) || known.has(value.toUpperCase());
  const says = `which should be ${anyOf(choices)}`;
  return {
    demands: [{ code: 'unlisted-code', severity: 'warning', says, choices, pattern: patternOf(choices), passes }],
  };
}

export const when = (says: string, holds: Condition['holds']): Partial<Part> => ({ when: { says, holds } });
export const given = (component: number): Partial<Part> =>
  when(`when component ${component} is given`, (field) => field.get(component) !== '');
/** An empty value gives a warning, whose sentence ends so. */
export const wanted = (says = 'which should be given', holds: Condition['holds'] = () => true): Partial<Part> => ({
  wanted: { says, holds },
});
export const components = (parts: Part['components']): Partial<Part> => ({ components: parts });
export const repeats: Partial<Part> = { repeats: Number.POSITIVE_INFINITY };
export const firstOnly: Partial<Part> = { firstOnly: true };

export const toTheMinute = must(
  'imprecise-time',
  'but must give the time to the minute',
  (value) => precisionOf(value) >= 12,
  '\\d{12}[\\d.+-]*',
);
export const numbered = must(
  'set-id',
  'but must count the segments of its type from 1',
  (value, { segment }) => Number(value) === segment.occurrence,
);

/** What the data types themselves demand. */
export const typed = {
  TS: must(
    'invalid-date',
    'but must be a real date and time, as YYYY[MM[DD[hh[mm[ss[.ssss]]]]]][+/-zzzz]',
    isTimestamp,
    usualTimestamp,
  ),
  DT: must('invalid-date', 'but must be a real date, as YYYY[MM[DD]]', isDate, usualDate),
  NM: must(
    'invalid-number',
    'but must be a number, with nothing but digits, a sign and a point',
    isNumber,
    '\\d+(?:\\.\\d+)?',
  ),
  SI: must('invalid-number', 'but must be a whole number', /^\d+$/),
};

function part(usage: Part['usage']): (name: string, type?: string, ...traits: Trait[]) => Part {
  return (name, type = 'ST', ...listed) => {
    const own = Object.hasOwn(typed, type) ? [typed[type as keyof typeof typed]] : [];
    const traits = [...own, ...listed].map((trait) => (typeof trait === 'number' ? { length: trait } : trait));
    const said: Partial<Part> = Object.assign({}, ...traits);
    return {
      name,
      type,
      usage,
      length: said.length ?? 0,
      repeats: said.repeats ?? 1,
      when: said.when,
      wanted: said.wanted,
      toleratedAt: said.toleratedAt ?? 0,
      firstOnly: said.firstOnly ?? false,
      demands: traits.flatMap(({ demands = [] }) => demands),
      components: said.components,
    };
  };
}

/** Required; required but may be empty; required `when` a condition holds; optional. */
export const [R, RE, C, O] = [part('R'), part('RE'), part('C'), part('O')];

export function table(type: string, title: string, fields: Table['fields'], ...rules: Rule<Segment>[]): Table {
  return { type, title, fields, rules };
}
