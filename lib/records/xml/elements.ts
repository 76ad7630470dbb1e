/** The words in which a guide's element tables are declared. */
import type { AnyField } from '../layout.ts';
import type { ParsedRecord } from '../record.ts';

/** Rows in the order in which the elements must come. `@name` is an attribute, and `#text` the element's own text. */
export type Table = Readonly<Record<string, AnyField | Element>>;
export type Part = Table | Group;

interface Traits {
  readonly parts: readonly Part[];
  readonly optional?: boolean;
  /** How often it may come. */
  readonly most: number;
  readonly record?: boolean;
  readonly unit?: boolean;
  /** Ends the warning `DistributorReport ...` for an element that is passed over. */
  readonly ignored?: string;
}

/** An element with children or attributes. `V` is its value, and `R` the records within it. */
export class Element<V = unknown, R = unknown, IsRecord extends boolean = boolean> {
  declare readonly types?: { value: V; records: R; isRecord: IsRecord };
  readonly traits: Traits;

  constructor(traits: Traits) {
    this.traits = traits;
  }

  optional(): Element<V, R, IsRecord> {
    return new Element({ ...this.traits, optional: true });
  }

  /** It may come never or often. Its value is a list, unless each is a record. */
  repeats(most = Number.POSITIVE_INFINITY): Element<IsRecord extends true ? V : readonly V[], R, IsRecord> {
    return new Element({ ...this.traits, optional: true, most });
  }
}

export class Group<V = unknown> {
  declare readonly values?: V;
  readonly kind: 'sequence' | 'choice' | 'together';
  readonly parts: readonly Part[];
  readonly optional: boolean;

  constructor(kind: Group['kind'], parts: readonly Part[], optional = false) {
    this.kind = kind;
    this.parts = parts;
    this.optional = optional;
  }
}

type KeyOf<Name> = Name extends `@${infer Attribute}` ? Attribute : Name extends '#text' ? 'value' : Name;
type ValueOf<Row> = Row extends AnyField
  ? NonNullable<ReturnType<Row['sample']>>
  : Row extends Element<infer V, unknown, false>
    ? V
    : never;
type ValuesOf<P> = P extends Group<infer V> ? V : { readonly [Name in keyof P as KeyOf<Name>]?: ValueOf<P[Name]> };
type Merged<P> = P extends readonly [infer First, ...infer Rest] ? ValuesOf<First> & Merged<Rest> : unknown;

/** The records that the rows of a table give. */
export type RecordsOf<P> = P extends Group
  ? never
  : {
      [Name in keyof P & string]: P[Name] extends Element<infer V, infer R, true>
        ? ParsedRecord<Name | ([R] extends [never] ? never : `${Name}End`), V> | R
        : never;
    }[keyof P & string];

export type ValuesIn<E> = E extends Element<infer V> ? V : never;

export function element<const P extends readonly Part[]>(...parts: P): Element<Merged<P>, never, false> {
  return new Element({ parts, most: 1 });
}

/**
 * An element that is read and written as one record. If it holds other records, its own holds what stands before
 * them, and a record named with `End` holds what stands after them, so that no list grows with the file.
 */
export function recordElement<const P extends readonly Part[]>(
  ...parts: P
): Element<Merged<P>, RecordsOf<P[number]>, true> {
  return new Element({ parts, most: 1, record: true });
}

/** A record that is a unit by itself. */
export function unitElement<const P extends readonly Part[]>(...parts: P): Element<Merged<P>, never, true> {
  return new Element({ parts, most: 1, record: true, unit: true });
}

/** It may stand anywhere in its parent and hold anything. It draws a warning, and is neither checked nor kept. */
export function ignored(says: string): Element<never, never, false> {
  return new Element({ parts: [], most: Number.POSITIVE_INFINITY, optional: true, ignored: says });
}

/** Each row of a table is one alternative. An alternative of several rows is an `inOrder`. */
export function exactlyOne<const P extends readonly Part[]>(...parts: P): Group<Merged<P>> {
  return new Group('choice', parts);
}

export function atMostOne<const P extends readonly Part[]>(...parts: P): Group<Merged<P>> {
  return new Group('choice', parts, true);
}

export function inOrder<const P extends readonly Part[]>(...parts: P): Group<Merged<P>> {
  return new Group('sequence', parts);
}

/** Rows that all come, in turn, once or more. Their values are lists of one length. */
export function together<const T extends Table>(
  table: T,
): Group<{ readonly [Name in keyof T]?: readonly ValueOf<T[Name]>[] }> {
  return new Group('together', [table]);
}
