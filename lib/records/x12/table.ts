/** A segment as an implementation guide prints it: its elements, and the syntax notes among them. */
import { DeclarationError } from '../errors.ts';
import { type FieldTable, Layout, type RecordRule } from '../layout.ts';
import { LinePattern } from '../line-pattern.ts';
import { escapePattern } from '../pictures/picture.ts';
import { atLeastOne } from '../rules.ts';
import type { Separators } from './separators.ts';

/** A rule about which elements are present. `given` makes a pattern for a segment that has an element. */
export interface SyntaxNote extends RecordRule {
  pattern(given: (element: string) => string): string;
}

export interface TableOptions {
  readonly notes?: readonly (SyntaxNote | RecordRule)[];
  /** How many elements X12 itself gives the segment, if that is more than the guide lists. */
  readonly standardElements?: number;
  /** The elements that are composites. The table describes the first component of each. */
  readonly composites?: readonly string[];
  /** The table only says how to read values; nothing in the segment is a finding. */
  readonly unchecked?: boolean;
}

export function elementName(id: string, position: number): string {
  return `${id}${position < 10 ? '0' : ''}${position}`;
}

export function positionOf(id: string, name: string): number {
  return Number(name.slice(id.length));
}

/** If either element is present, then the other is required. */
export function paired(first: string, second: string): SyntaxNote[] {
  const needs = (present: string, field: string): SyntaxNote => ({
    code: 'syntax-note',
    field,
    says: `${field} is required if ${present} is present.`,
    check: (row) =>
      row.has(present) && !row.has(field) ? `${field} is blank, but is required if ${present} is present.` : undefined,
    pattern: (given) => `(?:(?!${given(present)})|(?=${given(field)}))`,
  });
  return [needs(second, first), needs(first, second)];
}

export function oneRequired(...elements: readonly string[]): SyntaxNote {
  return {
    ...atLeastOne<FieldTable>(elements, { code: 'syntax-note' }),
    pattern: (given) => `(?=${elements.map(given).join('|')})`,
  };
}

const never = new LinePattern('(?!)');

export class SegmentTable {
  readonly layout: Layout;
  readonly options: TableOptions;
  #separators: Separators | undefined;
  #characters = '';
  #clean = never;

  constructor(id: string, title: string, elements: FieldTable, options: TableOptions = {}) {
    const stray = Object.keys(elements).find((name, index) => name !== elementName(id, index + 1));
    if (stray) throw new DeclarationError(`${stray} is out of place among the elements of ${id}.`);
    this.layout = new Layout(id, elements, title, options.notes);
    this.options = options;
  }

  /** True only of a segment that would give no finding, so that most segments need never be taken apart. */
  isClean(text: string, separators: Separators): boolean {
    if (separators !== this.#separators) {
      this.#separators = separators;
      const characters = separators.element + separators.component + separators.repetition;
      if (characters !== this.#characters) this.#clean = this.#compile(characters);
      this.#characters = characters;
    }
    return this.#clean.test(text);
  }

  #compile(characters: string): LinePattern {
    const { type, slots, rules, demanding } = this.layout;
    const notes = rules.filter((rule): rule is SyntaxNote => 'pattern' in rule);
    if (notes.length < rules.length || demanding.length > 0) return never;
    const separator = escapePattern(characters.charAt(0));
    let elements = '';
    let mayEnd = true;
    for (const { field } of slots.toReversed()) {
      const { picture, absent } = field.traits;
      const pattern = picture.pattern(characters);
      if (!pattern && !absent) return never;
      mayEnd &&= absent !== undefined;
      elements = `(?:${separator}(?:${pattern ?? ''})${absent ? '?' : ''}${elements})${mayEnd ? '?' : ''}`;
    }
    const given = (name: string): string =>
      `(?:[^${separator}]*${separator}){${positionOf(type, name)}}[^${separator}]`;
    return new LinePattern(`${notes.map((note) => note.pattern(given)).join('')}${type}${elements}`);
  }
}

export function segment(id: string, title: string, elements: FieldTable, options?: TableOptions): SegmentTable {
  return new SegmentTable(id, title, elements, options);
}
