import { quoteCell } from '../../records/delimited/cells.ts';
import type { ChooseArrangement } from '../../records/delimited/read.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { WriteError } from '../../records/errors.ts';
import type { Layout } from '../../records/layout.ts';
import type { FileRule } from '../../records/rules.ts';
import type { Syntax } from '../../records/syntax.ts';

interface Positions {
  /** Each line begins with its layout's type. */
  readonly typed: boolean;
  readonly choose: () => ChooseArrangement;
  /** What fills out a field. */
  readonly padding: ' ' | 'X';
  /** A layout whose one field is the whole line. */
  readonly freeText?: Layout;
}

/** Fields at fixed positions with commas between. They are read by the commas, since filers save them from spreadsheets. */
export function positioned({ typed, choose, padding, freeText }: Positions): Syntax {
  function join(layout: Layout, cells: readonly string[]): string {
    const free = layout === freeText;
    if (cells.some((cell) => (free ? /[\r\n]/ : /[,\r\n]/).test(cell)))
      throw new WriteError(`A value of record ${layout.type} holds a comma or a line break, which have no escape.`);
    if (free) return `${cells[0]}\n`;
    const padded = layout.slots.map(({ field }, slot) => (cells[slot] ?? '').padEnd(field.traits.room.width, padding));
    // Quotes that are part of a value would be read as a spreadsheet's, unless they are quoted themselves.
    const spelled = padded.map((cell) => (cell.startsWith('"') ? quoteCell(cell) : cell));
    return `${typed ? `${layout.type},` : ''}${spelled.join(',')}\n`;
  }

  return (layouts) => ({
    ...delimited({ separator: ',', quoting: 'never', lineEnd: '\n', typed, choose })(layouts),
    description: `Lines of fixed-width fields with a comma between them, written with LF.${typed ? ' Each begins with its type.' : ''}`,
    joiner: () => join,
    position(layout, slot) {
      if (layout === freeText) return 'all';
      const widths = layout.slots.map(({ field }) => field.traits.room.width);
      const from = widths.slice(0, slot).reduce((column, width) => column + width + 1, typed ? 3 : 1);
      return widths[slot] === 1 ? `${from}` : `${from}-${from + (widths[slot] ?? 0) - 1}`;
    },
  });
}

export const plainLines: FileRule = {
  code: 'page-layout',
  says: 'A line must have no left margin and no page feed.',
  start: (scan) => ({
    row(row) {
      if (row.text.includes('\f')) scan.error('page-layout', row.place(), 'The line holds a page feed.');
      else if (row.text.charCodeAt(0) <= 32)
        scan.error('page-layout', row.place(), 'The line has a left margin, but must begin in position 1.');
    },
  }),
};

/**
 * Blanks that are trimmed from the end of a line move nothing, so the last field may be short if it is text. A
 * spreadsheet unpads only what it takes for a number, so other text that is short is the filer's own error.
 */
export function fullWidths(on: readonly Layout[]): FileRule {
  return {
    code: 'field-width',
    says: 'Each field must fill its positions. A number that lacks its zeros or blanks is still read, with a warning.',
    on,
    start: (scan) => ({
      row(row) {
        const { slots } = row.layout;
        for (let slot = 0; slot < slots.length; slot++) {
          const { name, field } = slots[slot] as Layout['slots'][number];
          const { room, picture } = field.traits;
          const cell = row.cell(slot);
          const isText = picture.kind === 'text';
          if (cell.length === room.width && (cell.charCodeAt(0) !== 32 || cell.trim() === '')) continue;
          if (isText && slot === slots.length - 1 && cell.length < room.width) continue;
          // Reading it passes over a field that has an error of its own.
          row.get(name);
          const fill = isText ? 'left-justified' : 'zero-filled';
          const wanted = `${fill} in ${room.width} positions`;
          if (isText && cell.length < room.width && !/^\d*$/.test(cell))
            scan.error('field-width', row.place(name), `${name} must be ${wanted}, filled with blanks.`);
          else {
            const message = `${name} should be ${wanted}. This and any later such field was read by its commas.`;
            scan.once('warning', 'field-width', row.place(name), message);
          }
        }
      },
    }),
  };
}
