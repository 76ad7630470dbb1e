import type { Field } from './field.ts';
import type { Severity } from './finding.ts';
import type { Random } from './random.ts';
import type { Fields, ParsedRecord, Value } from './record.ts';
import type { Row } from './row.ts';
import { type ValuesReader, valuesReader } from './values.ts';

/** Any field, whatever its value's type. */
export type AnyField = Omit<
  Field,
  'traits' | 'optional' | 'must' | 'should' | 'coded' | 'treat' | 'secret' | 'about' | 'example'
> & {
  readonly traits: Field['traits'];
};
export type FieldTable = Readonly<Record<string, AnyField>>;

type ValueOf<F extends AnyField> = ReturnType<F['sample']>;
/** The values of a record of this table. Fillers and constants are optional keys. */
export type Values<T extends FieldTable> = {
  readonly [Name in keyof T as undefined extends ValueOf<T[Name]> ? never : Name]: ValueOf<T[Name]>;
} & { readonly [Name in keyof T as undefined extends ValueOf<T[Name]> ? Name : never]?: ValueOf<T[Name]> };

export type RecordOf<L> = L extends Layout<infer Type, infer T> ? ParsedRecord<Type, Values<T>> : never;

/** A rule across the fields of one record. It is passed over when a field that it reads has an error. */
export interface RecordRule<T extends FieldTable = FieldTable> {
  readonly code: string;
  /** The rule in a sentence, for the reference page. */
  readonly says: string;
  readonly severity?: Severity;
  /** The field that a finding points at. */
  readonly field?: string;
  /** The finding's message, or nothing if the record keeps the rule. */
  check(row: Row<T>): string | undefined;
}

export interface Slot {
  readonly name: string;
  readonly field: AnyField;
}

/** One record type: its fields in order, and the rules among them. */
export class Layout<Type extends string = string, T extends FieldTable = FieldTable> {
  readonly type: Type;
  readonly title: string | undefined;
  readonly fields: T;
  readonly slots: readonly Slot[];
  readonly index: Readonly<Record<string, number>>;
  readonly rules: readonly RecordRule<T>[];
  /** The slots whose values are tested beyond their pictures. */
  readonly demanding: readonly number[];
  /** The slots whose values findings must not show. */
  readonly secret: readonly number[];
  #readValues: ValuesReader | undefined;

  constructor(type: Type, fields: T, title?: string, rules: readonly RecordRule<T>[] = []) {
    this.type = type;
    this.fields = fields;
    this.title = title;
    this.rules = rules;
    this.slots = Object.entries(fields).map(([name, field]) => ({ name, field }));
    this.index = Object.fromEntries(this.slots.map(({ name }, index) => [name, index]));
    this.demanding = this.slots.flatMap(({ field }, index) => (field.traits.demands.length > 0 ? [index] : []));
    this.secret = this.slots.flatMap(({ field }, index) => (field.traits.secret ? [index] : []));
  }

  titled(title: string): Layout<Type, T> {
    return new Layout(this.type, this.fields, title, this.rules);
  }

  rule(...rules: readonly RecordRule<T>[]): Layout<Type, T> {
    return new Layout(this.type, this.fields, this.title, [...this.rules, ...rules]);
  }

  /** The values of a row whose fields are all read as they stand. */
  valuesOf(row: Row): Fields | undefined {
    this.#readValues ??= valuesReader(this.slots);
    return this.#readValues(row);
  }

  /** Narrows a row's type. */
  owns(row: Row): row is Row & Row<T> {
    return row.layout === (this as Layout);
  }

  /** An invented record, with the given values. Optional fields are filled only if they have an example. */
  sample(random: Random, given: Partial<Values<T>> = {}): { type: Type; fields: Values<T> } {
    const fields: Record<string, Value | undefined> = {};
    for (const { name, field } of this.slots) {
      const { picture, absent, example } = field.traits;
      if (picture.kind === 'filler' || picture.kind === 'constant') continue;
      const value = (given as Record<string, Value | undefined>)[name];
      fields[name] = value !== undefined ? value : absent && !example ? null : field.sample(random);
    }
    return { type: this.type, fields: fields as Values<T> };
  }
}

export function record<const Type extends string, T extends FieldTable>(type: Type, fields: T): Layout<Type, T> {
  return new Layout(type, fields);
}
