import { z } from 'zod';
import type { Settings } from '../format.ts';
import { type Columns, fieldOf } from './columns.ts';
import type { SavedField, SavedLayout } from './saved-layout.ts';

type Problem = readonly [path: readonly (string | number)[], message: string];

function* fieldProblems(columns: Columns, fields: readonly SavedField[], fixed: boolean): Generator<Problem> {
  for (const [at, { name, length, impliedDecimals }] of fields.entries()) {
    const column = columns[name];
    if (column && fields.findIndex((each) => each.name === name) !== at)
      yield [[at, 'name'], `${name} is listed twice`];
    if (impliedDecimals && typeof column !== 'function') yield [[at, 'impliedDecimals'], `${name} is not an amount`];
    if (!fixed && length !== undefined) yield [[at, 'length'], 'is only for a fixed-length file'];
    if (fixed && !column && length === undefined) yield [[at, 'length'], 'is required for a filler'];
    const least = column && typeof column !== 'function' && name !== 'bankAccountNumber' ? column.traits.room.width : 1;
    if (fixed && length !== undefined && length < least)
      yield [[at, 'length'], `must be at least ${least} to hold ${name}`];
  }
  for (const [name, column] of Object.entries(columns)) {
    if (!fieldOf(column).traits.absent && !fields.some((each) => each.name === name))
      yield [[], `${name} is required, and cannot be removed`];
  }
}

function* layoutProblems(columns: Columns, layout: SavedLayout): Generator<Problem> {
  const { type, delimiter = ',', quote = '"', noLineFeeds, fields } = layout;
  const fixed = type === 'fixed';
  if (noLineFeeds && !fixed) yield [['noLineFeeds'], 'is only for a fixed-length file'];
  if (delimiter === quote && !fixed) yield [['quote'], 'must differ from the delimiter'];
  if (fields) for (const [path, message] of fieldProblems(columns, fields, fixed)) yield [['fields', ...path], message];
}

export function settingsOf(columns: Columns): Settings {
  const required = Object.keys(columns).filter((name) => !fieldOf(columns[name] as Columns[string]).traits.absent);
  const field = z.strictObject({
    name: z
      .enum([...Object.keys(columns), 'filler'])
      .describe('The field, or filler for one of your own, which is ignored.'),
    length: z
      .int()
      .min(1)
      .max(255)
      .optional()
      .describe("In a fixed-length file, the field's length. The usual is its maximum size. A filler must have one."),
    impliedDecimals: z
      .int()
      .min(0)
      .max(2)
      .optional()
      .describe(
        'For an amount with no decimal point, how many of its last digits are decimals. With 2, 12345 is 123.45. The usual is 0.',
      ),
  });
  const layout = z
    .strictObject({
      type: z
        .enum(['delimited', 'fixed'])
        .optional()
        .describe('Whether a character separates the fields, or each has a fixed length. The usual is delimited.'),
      delimiter: z
        .string()
        .regex(/^[\t !-*,:-@[-`{-~]$/, 'must be a tab, a blank or one punctuation mark other than + - . /')
        .optional()
        .describe('In a delimited file, the character between fields. The usual is a comma.'),
      quote: z
        .string()
        .regex(/^[!-*,:-@[-`{-~]?$/, 'must be empty, or one punctuation mark other than + - . /')
        .optional()
        .describe(
          'In a delimited file, the character that may enclose a field; empty for none. The usual is a double quote.',
        ),
      skipLines: z
        .int()
        .min(0)
        .max(100)
        .optional()
        .describe('How many lines at the start of the file are not returns. The usual is 0.'),
      noLineFeeds: z
        .boolean()
        .optional()
        .describe(
          'In a fixed-length file, the records follow each other with no line ends. A skipped line is then as long as a record.',
        ),
      fields: z
        .array(field)
        .max(200)
        .optional()
        .describe(
          `The fields in the file's order. Leave one out to remove it; these cannot be removed: ${required.join(', ')}. The usual is all of them, in the department's order.`,
        ),
    })
    .superRefine((value, context) => {
      for (const [path, message] of layoutProblems(columns, value))
        context.addIssue({ code: 'custom', path: [...path], message });
    });
  return {
    sends: z.strictObject({
      layout: layout.optional().describe("The layout of the sender's files. Recipients get the default layout."),
    }),
  };
}
