import { DeclarationError } from '../errors.ts';
import type { Layout } from '../layout.ts';
import { escapePattern } from '../pictures/picture.ts';
import type { Fields, Value } from '../record.ts';
import { Row } from '../row.ts';
import { cleanPattern } from '../syntax.ts';

/** The field that keeps the values of tags that a layout lacks. */
export const otherTags = 'otherTags';

/** A layout compiled for tagged lines. */
export interface Tagging {
  readonly layout: Layout;
  /** By slot. */
  readonly tags: readonly string[];
  /** By tag, in capitals. */
  readonly slots: ReadonlyMap<string, number>;
  /** By slot, and last for a line's start: the slot that came next last time. Trying it first spares a look-up. */
  readonly follows: number[];
  readonly required: readonly number[];
  readonly constants: readonly number[];
  /** Whether the slot's value, from this offset to the next separator, is sure to have nothing to report. */
  isClean(slot: number, text: string, from: number): boolean;
}

export function isTag(text: string, width: number, separator: string): boolean {
  return text.length === width && /^[!-~]+$/.test(text) && !text.includes(separator);
}

export function taggingOf(
  layout: Layout,
  tagOf: (field: string, layout: Layout) => string | undefined,
  width: number,
  separator: string,
): Tagging {
  const slots = new Map<string, number>();
  const tags = layout.slots.map(({ name, field }, slot) => {
    const tag = tagOf(name, layout) ?? '';
    const refuse = (fault: string): never => {
      throw new DeclarationError(`${layout.type}.${name} ${fault}.`);
    };
    if (name === otherTags) refuse('has the name under which unknown tags are kept');
    if (field.traits.room.fixed) refuse('has columns, but the syntax is tagged');
    if (!isTag(tag, width, separator)) refuse(`needs a tag of ${width} characters, with no blank or separator`);
    if (slots.has(tag.toUpperCase())) refuse(`has the tag ${tag}, and so has another field`);
    slots.set(tag.toUpperCase(), slot);
    return tag;
  });
  const slotsWhere = (test: (slot: Layout['slots'][number]) => boolean): number[] =>
    layout.slots.flatMap((slot, index) => (test(slot) ? [index] : []));
  const patterns: RegExp[] = [];

  return {
    layout,
    tags,
    slots,
    follows: new Array(tags.length + 1).fill(0),
    required: slotsWhere(({ field }) => !field.traits.absent),
    constants: slotsWhere(({ field }) => field.traits.picture.kind === 'constant'),
    isClean(slot, text, from) {
      patterns[slot] ??= new RegExp(
        `${cleanPattern(layout.slots[slot] as Layout['slots'][number], separator) ?? '(?!)'}(?=${escapePattern(separator)}|$)`,
        'y',
      );
      patterns[slot].lastIndex = from;
      return patterns[slot].test(text);
    },
  };
}

/** Where a line's values are. */
export interface Cuts {
  /** The slots that the line sends, in its order. */
  readonly sent: number[];
  /** By slot: the offset of its value. */
  readonly starts: (number | undefined)[];
  others?: Map<string, string | null>;
}

export class TaggedRow extends Row {
  readonly #cuts: Cuts;
  readonly #separator: string;
  #fields: Fields | undefined;

  constructor(layout: Layout, line: number, text: string, separator: string, cuts: Cuts) {
    super(layout, line, text);
    this.#cuts = cuts;
    this.#separator = separator;
  }

  /** The slots whose tags are sent, with or without data. */
  get sent(): readonly number[] {
    return this.#cuts.sent;
  }

  override get fields(): Fields {
    if (this.#fields) return this.#fields;
    const fields: Record<string, Value | undefined> = {};
    for (const slot of this.#cuts.sent) {
      const { name, field } = this.layout.slots[slot] as Layout['slots'][number];
      if (field.traits.picture.kind !== 'constant') fields[name] = this.valueOrText(slot);
    }
    if (this.#cuts.others) fields[otherTags] = Object.fromEntries(this.#cuts.others);
    this.#fields = fields;
    return fields;
  }

  cell(slot: number): string {
    const start = this.#cuts.starts[slot];
    return start === undefined ? '' : this.text.slice(start, this.#end(start));
  }

  protected span(slot: number): readonly [number, number] | undefined {
    const start = this.#cuts.starts[slot];
    return start === undefined ? undefined : [start + 1, this.#end(start)];
  }

  #end(start: number): number {
    const end = this.text.indexOf(this.#separator, start);
    return end < 0 ? this.text.length : end;
  }
}
