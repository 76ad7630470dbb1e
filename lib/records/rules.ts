import { DeclarationError } from './errors.ts';
import { anyOf, quote, type Severity } from './finding.ts';
import type { FieldTable, Layout, RecordRule } from './layout.ts';
import { LinesByKey } from './lines-by-key.ts';
import type { Value } from './record.ts';
import type { Row } from './row.ts';
import type { Scan } from './scan.ts';

/** What the reference page says of a rule. */
export interface RuleText {
  readonly code: string;
  readonly says: string;
  readonly severity?: Severity;
}

/**
 * Rows that a rule would neither report nor remember, if their spelling is clean: each field named here is filled, and
 * matches all of its pattern if it has one. The patterns must also decide the row's layout.
 */
export type Quiet = readonly (readonly [field: string, pattern?: string])[];

export interface Watcher {
  row?(row: Row): void;
  end?(): void;
  /** For speed: the rows of this one's layout that may follow it unseen. The same object stands for the same rows. */
  quietAfter?(row: Row): Quiet | undefined;
}

/** A rule across records. A row is passed over when a field that the rule reads from it has an error. */
export interface FileRule extends RuleText {
  /** The layouts whose rows it sees; all of them unless given. */
  readonly on?: readonly Layout[];
  /** Called once for each file, so that what it remembers lives in the closure. */
  start(scan: Scan): Watcher;
  /** For a rule whose fields the writer fills in. */
  readonly computes?: { readonly layouts: readonly Layout[]; readonly field: string; start(): Computer };
  /** What an automatic sample must do to keep the rule. */
  readonly copies?: {
    readonly layouts: readonly Layout[];
    readonly field: string;
    readonly from: readonly [Layout, string];
  };
  readonly distinct?: { readonly layout: Layout; readonly fields: readonly string[] };
}

export interface Computer {
  /** Sets this rule's field in a record that is about to be written. */
  fill(layout: Layout, fields: Record<string, Value | undefined>): void;
  saw(row: Row): void;
  /** The fields of an earlier record whose count is still growing. The writer holds it back. */
  open?: object | undefined;
}

type Naming = Partial<Pick<RuleText, 'code' | 'severity'>>;

/** `when` completes the sentence "ticketNumber is required ...". */
export function requiredWhen<T extends FieldTable>(
  field: NoInfer<keyof T & string>,
  when: string,
  applies: (row: Row<T>) => boolean,
  { code = 'missing-value', severity }: Naming = {},
): RecordRule<T> {
  return {
    code,
    severity,
    field,
    says: `${field} is required ${when}.`,
    check: (row) => (!row.has(field) && applies(row) ? `${field} is blank, but is required ${when}.` : undefined),
  };
}

export function atLeastOne<T extends FieldTable>(
  fields: readonly NoInfer<keyof T & string>[],
  { code = 'missing-value', severity }: Naming = {},
): RecordRule<T> {
  const says = `At least one of ${anyOf(fields)} must be given.`;
  return {
    code,
    severity,
    field: fields[0],
    says,
    check: (row) => (fields.some((name) => row.has(name)) ? undefined : says),
  };
}

function demandField({ type, index }: Layout, name: string): void {
  if (!Object.hasOwn(index, name)) throw new DeclarationError(`Record ${type} has no field ${name}.`);
}

/** A field of some records must repeat a field of the latest record of another type, when both are read `as` says. */
export function agrees(
  [layouts, field]: readonly [Layout | readonly Layout[], string],
  [source, sourceField]: readonly [Layout, string],
  { code = 'disagreement', severity = 'error', as = String }: Naming & { as?(value: Value): unknown } = {},
): FileRule {
  for (const layout of [layouts].flat()) demandField(layout, field);
  demandField(source, sourceField);
  return {
    code,
    severity,
    says: `${field} ${severity === 'error' ? 'must' : 'should'} equal ${sourceField} of the ${source.type} record.`,
    on: [...new Set([source, ...[layouts].flat()])],
    copies: { layouts: [layouts].flat(), field, from: [source, sourceField] },
    start(scan) {
      let expected: Value | undefined;
      let line = 0;
      return {
        row(row) {
          if (row.layout === source) {
            expected = undefined;
            expected = row.get(sourceField);
            line = row.line;
            return;
          }
          const found = row.get(field);
          if (found === expected || found === null || expected === null || expected === undefined) return;
          if (found !== undefined && as(found) === as(expected)) return;
          const message = `${field} is ${quote(String(found))}, but line ${line} has ${quote(String(expected))}.`;
          scan.add(severity, code, row.place(field), message);
        },
      };
    },
  };
}

/** No two records may have the same values in these fields. The finding points at the last of them. */
export function unique(
  layout: Layout,
  fields: readonly string[],
  { code = 'repeated-value', severity = 'error', since }: Naming & { readonly since?: Layout } = {},
): FileRule {
  for (const name of fields) demandField(layout, name);
  const named = fields.join(' and ');
  return {
    code,
    severity,
    says: `No two ${layout.type} records may have the same ${named}.`,
    on: since ? [layout, since] : [layout],
    distinct: { layout, fields },
    start(scan) {
      const seen = new LinesByKey();
      return {
        row(row) {
          if (row.layout === since) return seen.clear();
          const key = fields.map((name) => row.get(name)).join('\n');
          const line = seen.set(key, row.line);
          if (line !== undefined)
            scan.add(severity, code, row.place(fields.at(-1)), `Line ${line} has the same ${named}.`);
        },
      };
    },
  };
}

/** Letter case is for the pattern to ignore. A file with no name, such as standard input, passes. */
export function fileName(
  pattern: RegExp,
  form: string,
  { code = 'file-name', severity = 'error' }: Naming = {},
): FileRule {
  const verb = severity === 'error' ? 'must' : 'should';
  return {
    code,
    severity,
    says: `The file's name ${verb} be ${form}.`,
    start(scan) {
      if (scan.fileName !== undefined && !pattern.test(scan.fileName)) {
        scan.add(severity, code, {}, `The file is named ${quote(scan.fileName)}, but its name ${verb} be ${form}.`);
      }
      return {};
    },
  };
}
