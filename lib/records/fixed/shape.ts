import { DeclarationError } from '../errors.ts';
import type { Layout } from '../layout.ts';
import { LinePattern } from '../line-pattern.ts';
import { Row } from '../row.ts';
import { cleanPattern } from '../syntax.ts';

/** A layout compiled for fixed-width lines. */
export interface Shape {
  readonly layout: Layout;
  readonly length: number;
  /** The offset of each slot, and last the record's length. */
  readonly offsets: readonly number[];
  /** Whether the line, of the right length, has nothing to report. */
  isClean(text: string): boolean;
}

/** Checks that the fields tile the record, after the `typeWidth` columns of its type. */
export function shapeOf(layout: Layout, typeWidth: number): Shape {
  const offsets = [typeWidth];
  for (const { name, field } of layout.slots) {
    const { from, room } = field.traits;
    const next = (offsets.at(-1) ?? 0) + 1;
    if (from === undefined || room.width < 1)
      throw new DeclarationError(`${layout.type}.${name} needs a first and a last column.`);
    if (from !== next) {
      const fault = from > next ? 'leaves a gap' : 'overlaps the field before it';
      throw new DeclarationError(`${layout.type}.${name} ${fault}: it starts at column ${from}, and ${next} is next.`);
    }
    offsets.push(from - 1 + room.width);
  }

  let compiled: { pattern: LinePattern; unsure: number[] } | undefined;
  function compile(): NonNullable<typeof compiled> {
    const patterns = layout.slots.map((slot) => cleanPattern(slot, ''));
    const source = patterns.map((pattern, slot) => pattern ?? `[ -~]{${layout.slots[slot]?.field.traits.room.width}}`);
    return {
      pattern: new LinePattern(`[ -~]{${typeWidth}}${source.join('')}`),
      unsure: patterns.flatMap((pattern, slot) => (pattern === undefined ? [slot] : [])),
    };
  }

  return {
    layout,
    offsets,
    length: offsets.at(-1) ?? 0,
    isClean(text) {
      compiled ??= compile();
      if (!compiled.pattern.test(text)) return false;
      for (const slot of compiled.unsure) {
        if (layout.slots[slot]?.field.problemIn(text.slice(offsets[slot], offsets[slot + 1]))) return false;
      }
      return true;
    },
  };
}

export class FixedRow extends Row {
  readonly #offsets: readonly number[];

  constructor(layout: Layout, line: number, text: string, offsets: readonly number[]) {
    super(layout, line, text);
    this.#offsets = offsets;
  }

  cell(slot: number): string {
    return this.text.slice(this.#offsets[slot], this.#offsets[slot + 1]);
  }

  protected span(slot: number): readonly [number, number] {
    return [(this.#offsets[slot] ?? 0) + 1, this.#offsets[slot + 1] ?? 0];
  }
}

/** A line's fields under one reading of its columns. */
export interface Fit {
  readonly offsets: readonly number[];
  /** The line's length in columns. */
  readonly columns: number;
}

/** Where the shape's columns fall in a line with accents, counting either characters or UTF-8 bytes. */
export function fit(shape: Shape, text: string, by: 'characters' | 'bytes'): Fit {
  const offsets: number[] = [];
  let [columns, at] = [0, 0];
  for (const character of text) {
    while (columns >= (shape.offsets[offsets.length] ?? Number.POSITIVE_INFINITY)) offsets.push(at);
    columns += by === 'bytes' ? Buffer.byteLength(character) : 1;
    at += character.length;
  }
  for (const offset of shape.offsets.slice(offsets.length)) offsets.push(at + Math.max(0, offset - columns));
  return { offsets, columns };
}
