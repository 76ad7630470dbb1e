import { DeclarationError, WriteError } from '../errors.ts';
import { quote } from '../finding.ts';
import type { Layout } from '../layout.ts';
import type { Fields, Value } from '../record.ts';
import type { Syntax } from '../syntax.ts';
import { taggedReader } from './read.ts';
import { isTag, otherTags, type Tagging, taggingOf } from './tags.ts';

export interface TaggedOptions {
  readonly separator: string;
  /** Each value follows its tag directly, and every tag has so many characters. */
  readonly tagWidth: number;
  /** Each field's tag, by the field's name; or a function, where a name has another tag in another layout. */
  readonly tags: Readonly<Record<string, string>> | ((field: string, layout: Layout) => string | undefined);
  /** Each line begins with its layout's type and a separator. True unless given. */
  readonly typed?: boolean;
  /** The writer puts a separator after the last value too. Lines are read with or without one. */
  readonly trailingSeparator?: boolean;
  /** LF unless given. */
  readonly lineEnd?: '\r\n' | '\n';
}

/**
 * Lines of tagged values, in any order. Among a record's fields, a tag that is not sent has no key and a tag with no
 * data is `null`. Tags that the layout lacks draw a warning and are kept under `otherTags`. Fields are read and
 * written in the order in which they come.
 */
export function tagged(options: TaggedOptions): Syntax {
  const { separator, tagWidth, tags, typed = true, trailingSeparator = false, lineEnd = '\n' } = options;
  if (!/^[^\w\r\n .+-]$/.test(separator))
    throw new DeclarationError('A separator of tags is one character that numbers and words do not hold.');
  const tagOf =
    typeof tags === 'function' ? tags : (field: string) => (Object.hasOwn(tags, field) ? tags[field] : undefined);

  function piece(tag: string, text: string): string {
    if (text.includes(separator))
      throw new WriteError(`The value of ${tag} holds the separator ${quote(separator)}, which has no escape.`);
    if (/[\r\n]/.test(text)) throw new WriteError(`The value of ${tag} holds a line break.`);
    return tag + text;
  }

  function otherPieces({ slots }: Tagging, others: Value): string[] {
    if (typeof others !== 'object' || Array.isArray(others))
      throw new WriteError(`${otherTags} must be an object of values by their tags.`);
    return Object.entries(others ?? {}).map(([tag, value]) => {
      if (!isTag(tag, tagWidth, separator) || slots.has(tag.toUpperCase()))
        throw new WriteError(`${otherTags} holds ${quote(tag)}, which is no tag or is a field's own.`);
      if (value !== null && typeof value !== 'string') throw new WriteError(`The value of ${tag} must be a string.`);
      return piece(tag, value ?? '');
    });
  }

  function join(tagging: Tagging, cells: readonly string[], fields: Fields): string {
    const { layout, tags, constants } = tagging;
    const pieces = typed ? [layout.type] : [];
    for (const slot of constants) pieces.push(piece(tags[slot] as string, cells[slot] ?? ''));
    for (const name in fields) {
      const value = fields[name];
      const slot = layout.index[name] as number;
      if (value === undefined || constants.includes(slot)) continue;
      if (name === otherTags) pieces.push(...otherPieces(tagging, value));
      else pieces.push(piece(tags[slot] as string, cells[slot] ?? ''));
    }
    if (pieces.length === 0) throw new WriteError('A record with no type needs at least one tag.');
    return pieces.join(separator) + (trailingSeparator ? separator : '') + lineEnd;
  }

  return (layouts) => {
    if (layouts.length > 1 && !typed)
      throw new DeclarationError('Several layouts need typed lines to tell them apart.');
    const taggings = new Map(layouts.map((layout) => [layout, taggingOf(layout, tagOf, tagWidth, separator)]));
    const named = separator === '\t' ? 'tabs' : `\`${separator}\``;
    return {
      description:
        `Lines of values separated by ${named}, each after its tag of ${tagWidth} characters, in any order, ` +
        `written with ${lineEnd === '\n' ? 'LF' : 'CRLF'}.${typed ? ' Each begins with its type.' : ''}`,
      ownField: otherTags,
      reader: (scan, rows, note) =>
        taggedReader({ taggings: [...taggings.values()], separator, tagWidth, typed }, scan, rows, note),
      joiner: () => (layout, cells, fields) => join(taggings.get(layout) as Tagging, cells, fields),
      position: (layout, slot) => taggings.get(layout)?.tags[slot] ?? '',
    };
  };
}
