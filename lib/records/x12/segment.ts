import { type Place, plural, quote, type Severity } from '../finding.ts';
import type { Fields, SourceRecord, Value } from '../record.ts';
import { CellRow } from '../row.ts';
import type { Scan } from '../scan.ts';
import { elementValue, partsOf, type Separators } from './separators.ts';
import { elementName, positionOf, type SegmentTable } from './table.ts';

/** The segments whose last element, at this position, is raw data of a stated length. */
export const binaryPositions: ReadonlyMap<string, number> = new Map([
  ['BIN', 2],
  ['BDS', 3],
]);

/** One segment of a file. It is taken apart only when someone asks for an element. */
export class Segment implements SourceRecord {
  readonly type: string;
  readonly line: number;
  /** Without its terminator, and on one line. Columns count from its beginning. */
  readonly text: string;
  readonly separators: Separators;
  #elements: readonly string[] | undefined;
  #table: SegmentTable | undefined;
  #row: CellRow | undefined;
  #fields: Fields | undefined;
  /** The position from which separators are mere data, if there is one. */
  #rawFrom = 0;

  constructor(type: string, line: number, text: string, separators: Separators) {
    this.type = type;
    this.line = line;
    this.text = text;
    this.separators = separators;
    if (type === 'ISA') this.#rawFrom = 1;
  }

  /** By position, so the segment's ID comes first. */
  get elements(): readonly string[] {
    this.#elements ??= this.text.split(this.separators.element);
    return this.#elements;
  }

  /** The first element, which tells the uses of a segment apart. */
  get qualifier(): string {
    const from = this.type.length + 1;
    const end = this.text.indexOf(this.separators.element, from);
    return end < 0 ? this.text.slice(from) : this.text.slice(from, end);
  }

  /** An element's text, without its padding. */
  element(position: number): string {
    return this.elements[position]?.trim() ?? '';
  }

  /** The element at this position is raw data, and runs to the segment's end. */
  endInData(position: number): void {
    const { elements } = this;
    this.#elements = [...elements.slice(0, position), elements.slice(position).join(this.separators.element)];
    this.#rawFrom = position;
  }

  /** Elements that a table describes are typed. The others keep their text, and are left out when empty. */
  get fields(): Fields {
    if (this.#fields) return this.#fields;
    const { type, elements, separators } = this;
    const fields: Record<string, Value | undefined> = this.#table ? { ...this.#rowBy(this.#table).fields } : {};
    const described = this.#table?.layout.slots.length ?? 0;
    for (let position = 1; position < elements.length; position++) {
      const value = this.#value(position);
      if (value !== '' && (position > described || typeof value !== 'string')) {
        fields[elementName(type, position)] = value;
      }
    }
    if (type === 'ISA') {
      const [ISA11, ISA16] = [elements[11], elements[16]];
      Object.assign(fields, { ISA11, ISA16, elementSeparator: separators.element, terminator: separators.terminator });
    }
    this.#fields = fields;
    return fields;
  }

  place(field?: string): Place {
    const span = field === undefined ? undefined : this.#span(positionOf(this.type, field));
    return {
      line: this.line,
      ...(span && { column: span[0], endColumn: Math.max(...span) }),
      recordType: this.type,
      ...(field !== undefined && { field }),
      text: this.text,
    };
  }

  /** Holds the segment to a table, which from then on gives its values their types. */
  check(table: SegmentTable, scan: Scan, severity: Severity = 'error'): void {
    this.#table = table;
    if (table.isClean(this.text, this.separators)) return;
    const row = this.#rowBy(table);
    row.checkPictures(scan);
    row.checkRules(scan);
    if (table.options.unchecked) return;
    const { length } = table.layout.slots;
    const { standardElements = length, composites = [] } = table.options;
    for (let position = 1; position < this.elements.length; position++) {
      const [name, text] = [elementName(this.type, position), this.element(position)];
      if (text === '') continue;
      const report = (given: Severity, code: string, says: string): void =>
        scan.add(given, code, this.place(name), `${name} is ${quote(text)}, ${says}.`);
      if (position > standardElements) {
        report(severity, 'too-many-elements', `but ${this.type} has only ${plural(standardElements, 'element')}`);
        return;
      }
      const value = this.#value(position);
      if (position > length) report('warning', 'unused-element', 'but should be blank');
      else if (Array.isArray(value) && composites.includes(name))
        report('warning', 'unused-element', 'of which only the first component is used');
      else if (typeof value !== 'string')
        report(severity, 'separator-in-element', 'which holds a separator, but must be one simple value');
    }
  }

  #value(position: number): Value {
    const text = this.elements[position] ?? '';
    return this.#rawFrom > 0 && position >= this.#rawFrom ? text : elementValue(text, this.separators);
  }

  #rowBy({ layout }: SegmentTable): CellRow {
    const cell = (_: unknown, slot: number): string => {
      const value = this.#value(slot + 1);
      return typeof value === 'string' ? value : (partsOf(value)?.[0]?.[0] ?? '');
    };
    this.#row ??= new CellRow(layout, this.line, this.text, layout.slots.map(cell), (slot) => this.#span(slot + 1));
    return this.#row;
  }

  #span(position: number): readonly [number, number] | undefined {
    if (!(position > 0)) return undefined;
    const before = this.elements.slice(0, position).reduce((sum, { length }) => sum + length + 1, 0);
    return [before + 1, before + (this.elements[position]?.length ?? 0)];
  }
}
