import { fromScaled, magnitude, Sum } from './decimal.ts';
import { DeclarationError } from './errors.ts';
import type { Severity } from './finding.ts';
import type { FieldTable, Layout } from './layout.ts';
import type { Fields, Value } from './record.ts';
import { type Row, rethrowUnlessUnreadable } from './row.ts';
import type { Computer, FileRule } from './rules.ts';

type Holder<T extends FieldTable> = Layout<string, T> | readonly Layout<string, T>[];

export interface ControlOptions<T extends FieldTable = FieldTable> {
  /** A trailer covers the records before it; a header those after it, up to the next such header. */
  readonly covers?: 'preceding' | 'following';
  /** Records that start the figure afresh. Unless given, the holder itself does; `[]` means the whole file. */
  readonly since?: readonly Layout[];
  readonly code?: string;
  readonly severity?: Severity;
  /** Other readings of the specification: a stated figure that differs may be allowed, or only warned of. */
  tolerate?(stated: bigint, actual: bigint, holder: Row<T>): 'allow' | 'warning' | undefined;
  /** The writer keeps a figure that it is given, and computes only one that is left out. */
  readonly keepGiven?: boolean;
}

export interface CountOptions<T extends FieldTable> extends ControlOptions<T> {
  readonly of: readonly Layout[];
  /** What is counted, in the plural: "detail lines". */
  readonly noun: string;
  /** Added to the count, where it includes the holder. */
  readonly plus?: number;
  /** Records that some senders count as well. Either figure passes, and the writer leaves them out. */
  readonly mayInclude?: readonly Layout[];
}

export interface TotalOptions<T extends FieldTable> extends ControlOptions<T> {
  /** Each a field, or a function that gives the amount in the holder's smallest step. */
  readonly of: readonly (readonly [Layout, string | ((row: Row) => bigint)])[];
  /** What is added up: "net volumes". */
  readonly noun: string;
  /** For a total whose sign is a code in another field, or (`none`) is not written at all. */
  readonly sign?: { readonly field: keyof T & string; readonly positive: string; readonly negative: string } | 'none';
}

type Term = (row: Row) => number | bigint;

interface Control extends ControlOptions {
  readonly holders: readonly Layout[];
  readonly field: string;
  readonly terms: ReadonlyMap<Layout, Term>;
  readonly start: bigint;
  /** The terms under another reading of the specification. */
  readonly otherTerms?: Control['terms'];
  readonly sign?: TotalOptions<FieldTable>['sign'];
  readonly code: string;
  readonly says: string;
  message(stated: bigint, actual: bigint): string;
}

function scaleOf(layout: Layout, field: string): number {
  const scale = layout.fields[field]?.traits.picture.scale;
  if (scale === undefined) throw new DeclarationError(`Record ${layout.type} has no numeric field ${field}.`);
  return scale;
}

/** A field that counts records. The reader checks it and the writer fills it in. */
export function count<T extends FieldTable>(
  holder: Holder<T>,
  field: keyof T & string,
  options: CountOptions<T>,
): FileRule {
  const holders = [holder].flat() as Layout[];
  const { noun, of, mayInclude, plus = 0 } = options;
  const ones = (layouts: readonly Layout[]): Control['terms'] => new Map(layouts.map((layout) => [layout, () => 1]));
  const also = plus ? ` plus ${plus}` : '';
  if (holders.some((layout) => scaleOf(layout, field) > 0))
    throw new DeclarationError(`${field} has decimal places, so it cannot hold a count.`);
  return control({
    code: 'count-mismatch',
    ...(options as ControlOptions),
    holders,
    field,
    terms: ones(of),
    otherTerms: mayInclude && ones([...of, ...mayInclude]),
    start: BigInt(plus),
    says: `${field} of the ${holders.map(({ type }) => type).join(' or ')} record is the number of ${noun}${also}.`,
    message: (stated, actual) => `${field} counts ${stated}, but the number of ${noun}${also} is ${actual}.`,
  });
}

/** A field that adds up fields of other records. The reader checks it and the writer fills it in. */
export function total<T extends FieldTable>(
  holder: Holder<T>,
  field: keyof T & string,
  options: TotalOptions<T>,
): FileRule {
  const holders = [holder].flat() as Layout[];
  const scale = scaleOf(holders[0] as Layout, field);
  const term = (layout: Layout, name: string): Term => {
    const places = scale - scaleOf(layout, name);
    if (places < 0) throw new DeclarationError(`${field} has fewer decimal places than ${name}, which it adds up.`);
    const factor = 10n ** BigInt(places);
    return places === 0 ? (row) => row.addend(name) : (row) => row.scaled(name) * factor;
  };
  const terms = new Map<Layout, Term>();
  for (const [layout, amount] of options.of) {
    const [earlier, next] = [terms.get(layout), typeof amount === 'string' ? term(layout, amount) : amount];
    terms.set(layout, earlier ? (row) => BigInt(earlier(row)) + BigInt(next(row)) : next);
  }
  return control({
    code: 'total-mismatch',
    ...(options as ControlOptions),
    holders,
    field,
    terms,
    start: 0n,
    says: `${field} of the ${holders.map(({ type }) => type).join(' or ')} record is the sum of the ${options.noun}.`,
    message: (stated, actual) =>
      `${field} is ${fromScaled(stated, scale)}, but the ${options.noun} add up to ${fromScaled(actual, scale)}.`,
  });
}

/** The running figure. It is unknown from a term that cannot be read until it starts afresh. */
class Tally {
  #sum: Sum | undefined;
  /** Records come in runs of one layout, so what the latest one does to the figure is kept. */
  #latest: { layout?: Layout; restarts?: boolean; term?: Term } = {};
  readonly #control: Control;
  readonly #since: readonly Layout[];

  constructor(control: Control) {
    this.#control = control;
    this.#since = control.covers === 'following' ? control.holders : (control.since ?? control.holders);
    this.#sum = new Sum().add(control.start);
  }

  get figure(): bigint | undefined {
    return this.#sum?.value;
  }

  add(row: Row): void {
    const { layout } = row;
    if (layout !== this.#latest.layout)
      this.#latest = { layout, restarts: this.#since.includes(layout), term: this.#control.terms.get(layout) };
    const { restarts, term } = this.#latest;
    if (restarts) this.#sum = new Sum().add(this.#control.start);
    try {
      if (term) this.#sum?.add(term(row));
    } catch (error) {
      rethrowUnlessUnreadable(error);
      this.#sum = undefined;
    }
  }
}

function control(declared: Control): FileRule {
  const { holders, field, sign, code, says, severity = 'error', covers = 'preceding' } = declared;
  return {
    code,
    says,
    severity,
    on: [...new Set([...holders, ...(declared.otherTerms ?? declared.terms).keys(), ...(declared.since ?? [])])],
    computes: { layouts: holders, field, start: () => computer(declared) },
    start(scan) {
      const tally = new Tally(declared);
      const other = declared.otherTerms && new Tally({ ...declared, terms: declared.otherTerms });
      let header: Row | undefined;

      function compare(holder: Row | undefined): void {
        if (!holder?.has(field) || tally.figure === undefined) return;
        try {
          const actual = sign === 'none' ? magnitude(tally.figure) : tally.figure;
          const negative = typeof sign === 'object' && holder.get(sign.field) === sign.negative;
          const stated = negative ? -holder.scaled(field) : holder.scaled(field);
          const judge = (figure: bigint | undefined): 'allow' | 'warning' | undefined =>
            figure === undefined
              ? undefined
              : stated === figure
                ? 'allow'
                : declared.tolerate?.(stated, figure, holder);
          const verdicts = [judge(actual), judge(other?.figure)];
          const verdict = verdicts.includes('allow') ? 'allow' : (verdicts[0] ?? verdicts[1] ?? severity);
          if (verdict !== 'allow')
            scan.add(verdict, code, holder.place(field), declared.message(stated, actual), { file: true });
        } catch (error) {
          rethrowUnlessUnreadable(error);
        }
      }

      return {
        row(row) {
          if (holders.includes(row.layout)) {
            compare(covers === 'following' ? header : row);
            if (covers === 'following') header = row;
          }
          tally.add(row);
          other?.add(row);
        },
        end: () => compare(header),
      };
    },
  };
}

function computer(declared: Control): Computer {
  const { holders, field, sign, covers } = declared;
  const scale = scaleOf(holders[0] as Layout, field);
  const tally = new Tally(declared);
  let header: Record<string, Value | undefined> | undefined;

  let given: Fields = {};

  function set(fields: Record<string, Value | undefined>): void {
    // A sum over a value that was let through unread cannot be computed, so the sender's own figure stands.
    if (tally.figure === undefined && given[field] !== undefined) {
      Object.assign(fields, given);
      return;
    }
    const figure = tally.figure ?? 0n;
    fields[field] = fromScaled(sign ? magnitude(figure) : figure, scale);
    if (typeof sign === 'object') fields[sign.field] = figure < 0n ? sign.negative : sign.positive;
  }

  return {
    get open() {
      return header;
    },
    fill(layout, fields) {
      if (!holders.includes(layout)) return;
      given = { [field]: fields[field], ...(typeof sign === 'object' && { [sign.field]: fields[sign.field] }) };
      const keep = declared.keepGiven && fields[field] !== undefined;
      if (covers === 'following') header = keep ? undefined : fields;
      if (!keep) set(fields);
    },
    saw(row) {
      tally.add(row);
      if (header) set(header);
    },
  };
}

export interface NumberingOptions {
  readonly from: number;
  /** Records that start the numbers afresh. */
  readonly since?: readonly Layout[];
  readonly code?: string;
  readonly severity?: Severity;
  /** The severity when only the first number is not `from`. */
  readonly otherStart?: Severity;
}

/** A field that numbers its records one by one. Past its width it goes on from zero. */
export function numbering<T extends FieldTable>(
  layout: Layout<string, T>,
  field: keyof T & string,
  options: NumberingOptions,
): FileRule {
  const { from, since = [], code = 'line-number', severity = 'error', otherStart = severity } = options;
  scaleOf(layout as Layout, field);
  const modulus = 10 ** (layout.fields[field]?.traits.room.width ?? 0);
  return {
    code,
    severity,
    says: `${field} numbers the ${layout.type} records one by one, from ${from}.`,
    on: [layout as Layout, ...since],
    computes: {
      layouts: [layout as Layout],
      field,
      start() {
        let next = from;
        return {
          fill(each, fields) {
            if (each === layout) fields[field] = next++ % modulus;
          },
          saw(row) {
            if (since.includes(row.layout)) next = from;
          },
        };
      },
    },
    start(scan) {
      let seen = 0;
      let previous = from - 1;
      return {
        row(row) {
          if (row.layout !== layout) {
            seen = 0;
            previous = from - 1;
            return;
          }
          // After a slip both the true count and the file's own next number pass, so that it is reported once.
          const byCount = (from + seen++) % modulus;
          const byPrevious = ++previous % modulus;
          previous = Number(row.get(field));
          if (previous === byCount || previous === byPrevious) return;
          scan.add(
            seen === 1 ? otherStart : severity,
            code,
            row.place(field),
            `${field} is ${previous}, but ${byPrevious} is next.`,
          );
        },
      };
    },
  };
}
