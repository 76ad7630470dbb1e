/** A sender's own arrangement of a return's fields, and the codec that follows it. `settings.ts` describes each setting. */
import type { Codec, Output, WriteOptions, Writer } from '../../records/codec.ts';
import { declare } from '../../records/declare.ts';
import { field } from '../../records/delimited/fields.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { WriteError } from '../../records/errors.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore } from '../../records/grammar.ts';
import { type AnyField, type Layout, type RecordRule, record } from '../../records/layout.ts';
import type { Preamble } from '../../records/preamble.ts';
import type { Fields, Value } from '../../records/record.ts';
import type { Syntax } from '../../records/syntax.ts';
import { type Columns, fieldOf } from './columns.ts';
import { ignoredPicture, inColumns } from './pictures.ts';

export interface SavedField {
  readonly name: string;
  readonly length?: number;
  readonly impliedDecimals?: number;
}

export interface SavedLayout {
  readonly type?: 'delimited' | 'fixed';
  readonly delimiter?: string;
  readonly quote?: string;
  readonly skipLines?: number;
  readonly noLineFeeds?: boolean;
  readonly fields?: readonly SavedField[];
}

/** One of the three returns. */
export interface Form {
  readonly title: string;
  readonly columns: Columns;
  readonly rules: readonly RecordRule[];
}

/** A form in one layout. */
export interface Arranged {
  readonly codec: Codec;
  readonly layout: Layout;
  readonly lineEnd: string;
  /** What stands where lines are skipped. It is never blank, since an editor might then drop it. */
  readonly headings: string;
}

const ignored = field(255, ignoredPicture).optional().about('Ignored.');
const isFiller = (name: string): boolean => /^filler\d+$/.test(name);

function layoutOf({ title, columns, rules }: Form, saved: SavedLayout): Layout {
  const fields: Record<string, AnyField> = {};
  const listed: readonly SavedField[] = saved.fields ?? Object.keys(columns).map((name) => ({ name }));
  let [from, fillers] = [1, 0];
  for (const { name, length, impliedDecimals } of listed) {
    const cell = fieldOf(columns[name] ?? ignored, impliedDecimals);
    const width = length ?? cell.traits.room.width;
    fields[name === 'filler' ? `filler${++fillers}` : name] =
      saved.type === 'fixed' ? inColumns(cell, from, width) : cell;
    from += width;
  }
  return record('return', fields)
    .titled(title)
    .rule(...rules);
}

const warnOfRecord: Preamble['see'] = (scan, text, line) => {
  if (!/\d{11}/.test(text) || !/\d\/\d\d?\/\d{4}/.test(text)) return;
  scan.warning('skipped-return', { line }, 'The line looks like a return, but the layout skips it. It is not filed.');
};

function arrange(form: Form, saved: SavedLayout): Arranged {
  const { type, delimiter = ',', quote = '"', skipLines = 0, noLineFeeds = false } = saved;
  const layout = layoutOf(form, saved);
  const preamble = { lines: skipLines, see: warnOfRecord };
  const arranged = (syntax: Syntax, lineEnd: string, heading: string): Arranged => ({
    codec: declare({ syntax, structure: oneOrMore(layout), units: { opens: [layout] } }),
    layout,
    lineEnd,
    headings: (heading + lineEnd).repeat(skipLines),
  });

  if (type !== 'fixed') {
    const syntax = delimited({
      separator: delimiter,
      quotes: quote,
      quoting: quote ? 'needed' : 'never',
      lineEnd: '\n',
      preamble,
    });
    return arranged(syntax, '\n', layout.slots.map(({ name }) => name).join(delimiter));
  }
  const heading = layout.slots
    .map(({ name, field: { traits } }) => name.padEnd(traits.room.width).slice(0, traits.room.width))
    .join('');
  const lineEnd = noLineFeeds ? '' : '\n';
  return arranged(
    fixedWidth({ lineEnd, preamble: { ...preamble, ...(noLineFeeds && { length: heading.length }) } }),
    lineEnd,
    heading,
  );
}

const usual: SavedLayout = {};
const known = new WeakMap<SavedLayout, Map<Form, Arranged>>();

/** The form as `options.layout` lays it out, or else as the department does. */
export function arrangedBy(form: Form, options: Fields = {}): Arranged {
  const saved = (options.layout ?? usual) as SavedLayout;
  const forms = known.get(saved) ?? new Map<Form, Arranged>();
  const arranged = forms.get(form) ?? arrange(form, saved);
  known.set(saved, forms.set(form, arranged));
  return arranged;
}

/** Takes records that were read by any layout: it leaves out fillers that it lacks, and removed fields that say nothing. */
function writerOf(form: Form, output: Output, options: WriteOptions = {}): Writer {
  const { codec, layout, headings } = arrangedBy(form, options.options);
  const writer = codec.writer(output, options);
  if (headings) output(headings);

  function belongs([name, value]: [string, Value | undefined]): boolean {
    if (Object.hasOwn(layout.index, name)) return true;
    if (!Object.hasOwn(form.columns, name)) return !isFiller(name);
    if (/^[0.]*$/.test(String(value ?? ''))) return false;
    throw new WriteError(`${name} has a value, but the layout removes the field.`);
  }

  return {
    ...writer,
    write(draft) {
      const fits = Object.keys(draft.fields).every((name) => Object.hasOwn(layout.index, name));
      writer.write(
        fits ? draft : { ...draft, fields: Object.fromEntries(Object.entries(draft.fields).filter(belongs)) },
      );
    },
  };
}

export function codecOf(form: Form): Codec {
  return {
    reader: (scan) => arrangedBy(form, scan.options).codec.reader(scan),
    writer: (output, options) => writerOf(form, output, options),
    recognize: (head) => arrangedBy(form).codec.recognize(head),
    reference: (options) => arrangedBy(form, options).codec.reference(),
  };
}
