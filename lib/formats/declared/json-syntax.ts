/** The engine's syntax for that of a JSON declaration. */

import type { Arrangement } from '../../records/delimited/arrangement.ts';
import { quoteCell } from '../../records/delimited/cells.ts';
import type { ChooseArrangement } from '../../records/delimited/read.ts';
import { type DelimitedOptions, delimited } from '../../records/delimited/syntax.ts';
import { anyOf, quote } from '../../records/finding.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import type { Layout } from '../../records/layout.ts';
import type { Scan } from '../../records/scan.ts';
import type { Syntax } from '../../records/syntax.ts';
import { tagged } from '../../records/tagged/syntax.ts';
import { Mistake } from './mistakes.ts';
import type { JsonDeclaration, JsonRecord } from './schema.ts';

const lineEnds = { lf: '\n', crlf: '\r\n', none: '' } as const;

/** Tells records that do not begin with their type apart by their constants. One record may have none: it is the rest. */
function byConstants(
  layouts: readonly Layout[],
  setting: string,
): (textOf: (layout: Layout, slot: number) => string) => Layout | undefined {
  const marked = layouts
    .map((layout) => ({
      layout,
      marks: layout.slots.flatMap(({ field: { traits } }, slot) =>
        traits.picture.kind === 'constant'
          ? [{ slot, at: traits.from ?? slot, text: traits.picture.choices?.[0]?.toUpperCase() }]
          : [],
      ),
    }))
    .sort((a, b) => b.marks.length - a.marks.length);
  const distinct = new Set(marked.map(({ marks }) => marks.map(({ at, text }) => `${at} ${text}`).join()));
  if (distinct.size < layouts.length)
    throw new Mistake(setting, 'is required, unless constant fields tell the records apart');
  return (textOf) =>
    marked.find(({ layout, marks }) =>
      marks.every(({ slot, text }) => textOf(layout, slot).trim().toUpperCase() === text),
    )?.layout;
}

const simplified = (heading: string): string => heading.toLowerCase().replace(/[\s_]/g, '');

/** The first line says where each field is. Without it, they are taken to be in their declared order. */
function byHeadings(scan: Scan, layout: Layout, headings: readonly string[]): ChooseArrangement {
  const inOrder: Arrangement = { layout };
  const wanted = headings.map(simplified);
  let arrangement: Arrangement | undefined;
  return (cells, line) => {
    const filled = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    // Only the declared order reports a value that stands under no heading.
    if (arrangement) return filled > wanted.length ? inOrder : arrangement;
    const found = cells.slice(0, filled).map(simplified);
    const order = wanted.map((heading) => found.indexOf(heading));
    if (2 * order.filter((cell) => cell >= 0).length < wanted.length) {
      if (filled === 1 && wanted.length > 1 && line === 1) {
        scan.warning('heading-row', { line }, 'The line is a title, and was passed over.');
        return 'passed';
      }
      scan.warning('no-headings', { line }, 'The file has no headings. Its fields were read in their usual order.');
      arrangement = inOrder;
      return inOrder;
    }
    const missing = headings.filter((_, slot) => order[slot] === -1);
    const stray = cells.slice(0, filled).find((_, cell) => !order.includes(cell));
    if (missing.length > 0) scan.stop('wrong-headings', { line }, `No column is headed ${anyOf(missing.map(quote))}.`);
    else if (stray !== undefined)
      scan.stop('wrong-headings', { line }, `The heading ${quote(stray)} is no field's, or comes twice.`);
    arrangement = order.every((cell, slot) => cell === slot) ? inOrder : { layout, order };
    return 'passed';
  };
}

function headed(options: DelimitedOptions, layout: Layout, { fields }: JsonRecord): Syntax {
  const headings = fields.map(({ name, heading = name }) => heading);
  if (new Set(headings.map(simplified)).size < headings.length)
    throw new Mistake('headings', 'two fields have the same heading');
  const spelled = headings.map((text) =>
    text.includes(options.separator) || text.includes('"') ? quoteCell(text) : text,
  );
  const first = spelled.join(options.separator) + options.lineEnd;
  return (layouts) => {
    const bound = delimited({ ...options, multiline: true, choose: (scan) => byHeadings(scan, layout, headings) })(
      layouts,
    );
    return {
      ...bound,
      description: `${bound.description} The first line holds the headings \`${first.trimEnd()}\`.`,
      joiner(writing) {
        const join = bound.joiner(writing);
        let lines = 0;
        return (...record) => (lines++ === 0 ? first : '') + join(...record);
      },
    };
  };
}

export function syntaxOf({ syntax, records }: JsonDeclaration, layouts: readonly Layout[]): Syntax {
  const several = layouts.length > 1;
  if (syntax.kind === 'fixed-width') {
    const find = several && !syntax.typeWidth ? byConstants(layouts, 'typeWidth') : undefined;
    const choose = (text: string): Layout | undefined =>
      find?.((layout, slot) => {
        const { from = 1, room } = (layout.slots[slot] as Layout['slots'][number]).field.traits;
        return text.slice(from - 1, from - 1 + room.width);
      });
    return fixedWidth({ ...syntax, lineEnd: lineEnds[syntax.lineEnd ?? 'lf'], choose: find && (() => choose) });
  }
  const { separator, typed = false } = syntax;
  const lineEnd = lineEnds[syntax.lineEnd ?? 'lf'];
  if (syntax.kind === 'tagged') {
    if (several && !typed) throw new Mistake('typed', 'must be true, to tell the records apart');
    const tags = (name: string, layout: Layout): string | undefined =>
      records.find(({ type }) => type === layout.type)?.fields.find((field) => field.name === name)?.tag;
    const tagWidth = records.flatMap(({ fields }) => fields)[0]?.tag?.length ?? 1;
    return tagged({ ...syntax, typed, lineEnd, tags, tagWidth });
  }
  const options = { separator, typed, lineEnd, quoting: syntax.quoting ?? 'needed' };
  if (syntax.headings) {
    if (several || typed) throw new Mistake('headings', 'suits only one record, whose lines do not begin with a type');
    return headed(options, layouts[0] as Layout, records[0] as JsonRecord);
  }
  if (!several || typed) return delimited(options);
  const find = byConstants(layouts, 'typed');
  const arrangements = new Map<Layout | undefined, Arrangement>(layouts.map((layout) => [layout, { layout }]));
  return delimited({ ...options, choose: () => (cells) => arrangements.get(find((_, slot) => cells[slot] ?? '')) });
}
