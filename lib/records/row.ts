import { plainWhole } from './decimal.ts';
import { DeclarationError } from './errors.ts';
import type { Place } from './finding.ts';
import type { FieldTable, Layout, Slot, Values } from './layout.ts';
import type { Problem } from './pictures/picture.ts';
import type { Fields, SourceRecord, Value } from './record.ts';
import type { Scan } from './scan.ts';

/** Thrown by a row when a rule reads a field that has an error, so that one fault gives one finding. */
const unreadable = new Error('A rule read a field that has an error.');

export function rethrowUnlessUnreadable(error: unknown): void {
  if (error !== unreadable) throw error;
}

const withoutLongNumbers = (text: string): string => text.replace(/\d{5,}/g, (digits) => '*'.repeat(digits.length));

/** One record in the file, by its layout. Each syntax says where the fields' texts are. */
export abstract class Row<T extends FieldTable = FieldTable> implements SourceRecord {
  readonly layout: Layout;
  readonly line: number;
  readonly text: string;
  /** By slot: the text to read instead of the file's, or `null` where the text cannot be read. */
  #amended: (string | null | undefined)[] | undefined;
  #fields: Fields | undefined;

  constructor(layout: Layout, line: number, text: string) {
    this.layout = layout;
    this.line = line;
    this.text = text;
  }

  /** The slot's text as the file has it. */
  abstract cell(slot: number): string;
  /** The slot's first and last column. */
  protected abstract span(slot: number): readonly [number, number] | undefined;

  get type(): string {
    return this.layout.type;
  }

  /** A field that cannot be read is given as its text. */
  get fields(): Fields {
    this.#fields ??= (!this.#amended && this.layout.valuesOf(this as Row)) || this.#gather();
    return this.#fields;
  }

  #gather(): Fields {
    const fields: Record<string, Value | undefined> = {};
    const { slots } = this.layout;
    for (let slot = 0; slot < slots.length; slot++) {
      const { name, field } = slots[slot] as Slot;
      const { kind } = field.traits.picture;
      if (kind === 'constant') continue;
      const value = this.valueOrText(slot);
      if (value !== null || kind !== 'filler') fields[name] = value;
    }
    return fields;
  }

  protected valueOrText(slot: number): Value | undefined {
    return this.#amended?.[slot] === null ? this.cell(slot).trim() || null : this.#value(slot);
  }

  get<Name extends keyof Values<T> & string>(name: Name): Values<T>[Name] {
    return this.#value(this.#slot(name)) as Values<T>[Name];
  }

  /** A number as a whole count of its smallest step: cents, for dollars and cents. An absent number is 0. */
  scaled(name: keyof T & string): bigint {
    const slot = this.#slot(name);
    const text = this.#readable(slot);
    const { field } = this.layout.slots[slot] as Slot;
    if (!field.traits.picture.scaled) throw new DeclarationError(`${name} is not a number.`);
    return field.isAbsent(text) ? 0n : field.traits.picture.scaled(text);
  }

  /** As `scaled`, but a plain number where that is exact and quicker: for adding up many. */
  addend(name: keyof T & string): number | bigint {
    const slot = this.#slot(name);
    const isWhole = (this.layout.slots[slot] as Slot).field.traits.picture.scale === 0;
    return (isWhole ? plainWhole(this.#readable(slot)) : undefined) ?? this.scaled(name);
  }

  /** Whether the field is filled in, rightly or not. */
  has(name: keyof T & string): boolean {
    const slot = this.#slot(name);
    return !(this.layout.slots[slot] as Slot).field.isAbsent(this.cell(slot));
  }

  /** Whether the field is spelled well enough for `get`, for a rule that must go on either way. */
  isReadable(name: keyof T & string): boolean {
    return this.#amended?.[this.#slot(name)] !== null;
  }

  /** The field's text as the file has it, even if it has an error. */
  raw(name: keyof T & string): string {
    return this.cell(this.#slot(name));
  }

  /** Reads the field as this text instead: for a rule that can tell from other fields what was meant. */
  mend(name: keyof T & string, text: string): void {
    this.#amended ??= [];
    this.#amended[this.#slot(name)] = text;
    this.#fields = undefined;
  }

  place(field?: string): Place {
    const slot = field === undefined ? undefined : this.layout.index[field];
    const span = slot === undefined ? undefined : this.span(slot);
    return {
      line: this.line,
      ...(span && { column: span[0], endColumn: Math.max(span[0], span[1]) }),
      recordType: this.type,
      ...(field !== undefined && { field }),
      text: this.#shownText(),
    };
  }

  /** The line with its secret fields masked, each character for one. */
  #shownText(): string {
    if (this.mayMisplaceSecrets()) return withoutLongNumbers(this.text);
    let text = this.text;
    for (const slot of this.layout.secret) {
      const [from, to] = this.span(slot) ?? [1, 0];
      text = text.slice(0, from - 1) + text.slice(from - 1, to).replace(/[^\s"']/g, '*') + text.slice(to);
    }
    return text;
  }

  /** Whether the record seems so far out of step with its layout that any field may hold a secret one's value. */
  mayMisplaceSecrets(): boolean {
    const { secret, slots } = this.layout;
    if (secret.length === 0) return false;
    if (slots.every((_, slot) => this.#amended?.[slot] === null)) return true;
    const problems = slots.map(({ field }, slot) => field.problemIn(this.cell(slot)));
    return problems.filter((problem) => problem && problem.severity !== 'warning').length > 2;
  }

  /** The cells cannot be matched to the fields, so no field is checked and no rule reads one. */
  abandon(): void {
    this.#amended = this.layout.slots.map(() => null);
  }

  /** Checks each field's spelling. Slots from `cut` on are known to be missing, and are not reported again. */
  checkPictures(scan: Scan, cut = Number.POSITIVE_INFINITY): void {
    for (const [slot, { field }] of this.layout.slots.entries()) {
      const problem = field.problemIn(this.cell(slot));
      if (!problem) continue;
      const rejected = slot >= cut || this.#report(scan, slot, problem);
      if (problem.severity === 'warning' && !rejected && problem.mended === undefined) continue;
      this.#amended ??= [];
      this.#amended[slot] = (!rejected && problem.mended) || null;
    }
  }

  /** Checks the fields' demands and the layout's rules. */
  checkRules(scan: Scan): void {
    for (const slot of this.layout.demanding) {
      const value = this.#amended?.[slot] === null ? null : this.#value(slot);
      if (value === null) continue;
      for (const demand of (this.layout.slots[slot] as Slot).field.traits.demands) {
        if (!demand.passes(value) && this.#report(scan, slot, demand)) break;
      }
    }
    for (const rule of this.layout.rules) {
      try {
        const message = rule.check(this as Row);
        if (message !== undefined) scan.add(rule.severity ?? 'error', rule.code, this.place(rule.field), message);
      } catch (error) {
        rethrowUnlessUnreadable(error);
      }
    }
  }

  /** How many fields have a wrong spelling: for choosing between two readings of a line. */
  faults(): number {
    return this.layout.slots.filter(({ field }, slot) => field.problemIn(this.cell(slot))).length;
  }

  /** True if the finding is an error. */
  #report(scan: Scan, slot: number, problem: Problem): boolean {
    const { name, field } = this.layout.slots[slot] as Slot;
    const finding = field.finding(name, this.cell(slot), problem);
    if (!finding) return false;
    const { severity, code, message } = finding;
    const [ownCode, ownMessage] = scan.reword?.(this as Row, name, code, message) ?? [code, message];
    scan.add(
      severity,
      ownCode,
      this.place(name),
      this.mayMisplaceSecrets() ? withoutLongNumbers(ownMessage) : ownMessage,
    );
    return severity === 'error';
  }

  #slot(name: string): number {
    const slot = this.layout.index[name];
    if (slot === undefined) throw new DeclarationError(`Record ${this.type} has no field ${name}.`);
    return slot;
  }

  #readable(slot: number): string {
    const amended = this.#amended?.[slot];
    if (amended === null) throw unreadable;
    return amended ?? this.cell(slot);
  }

  #value(slot: number): Value | undefined {
    return (this.layout.slots[slot] as Slot).field.valueIn(this.#readable(slot));
  }
}

/** A row whose fields' texts are already apart: from a delimited line, a worksheet, tags or the writer. */
export class CellRow extends Row {
  readonly #cells: readonly string[];
  readonly #span: ((slot: number) => readonly [number, number] | undefined) | undefined;

  constructor(
    layout: Layout,
    line: number,
    text: string,
    cells: readonly string[],
    span?: (slot: number) => readonly [number, number] | undefined,
  ) {
    super(layout, line, text);
    this.#cells = cells;
    this.#span = span;
  }

  cell(slot: number): string {
    return this.#cells[slot] ?? '';
  }

  protected span(slot: number): readonly [number, number] | undefined {
    return this.#span?.(slot);
  }
}
