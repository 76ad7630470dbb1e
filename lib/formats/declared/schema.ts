/** The JSON declaration of a format. Its descriptions are what an editor shows. */
import { z } from 'zod';
import { limits } from '../../records/limits.ts';

export const idPattern = /^[a-z][a-z0-9-]{0,23}$/;
export const idRule = 'must be 1 to 24 lower-case letters, digits or hyphens, and begin with a letter';

const name = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'must be letters, digits or underscores, and begin with a letter')
  .refine((text) => !(text in Object.prototype), 'is a name that JavaScript keeps for itself');
const type = z.string().regex(/^[^\s()|?*+.]+$/, 'must hold no blank, and none of ( ) | ? * + .');
const types = z.array(type).min(1);
const reference = z.string().regex(/^[^.]+\.\w+$/, 'must be a record type, a dot and a field, such as D.amount');
const size = z.int().min(1).max(limits.lineLength);
const literal = z.union([z.string().min(1), z.int()], { error: 'must be a string or a whole number' });
const literals = z.array(literal).min(1);
const severity = z.enum(['error', 'warning']);
const naming = {
  code: z
    .string()
    .regex(/^[\w.-]{1,40}$/, 'must be 1 to 40 letters, digits, dots or hyphens')
    .optional()
    .describe("The finding's code, such as the specification's own."),
  severity: severity.optional(),
};
const pattern = z.string().refine((source) => {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}, 'is not a regular expression');
const oneOrMany = <T extends z.ZodType>(schema: T): z.ZodUnion<[T, z.ZodArray<T>]> =>
  z.union([schema, z.array(schema).min(1)]);

const placed = {
  name,
  columns: z.tuple([size, size]).optional().describe('Fixed-width: the first and the last column, from 1.'),
  width: size.optional().describe('Delimited or tagged: the most characters, or the most digits before a point.'),
  tag: z.string().optional().describe('Tagged: what stands before the value.'),
  heading: z.string().min(1).optional().describe("Delimited with headings: the column's heading, if not the name."),
  about: z.string().optional(),
};
const valued = {
  ...placed,
  optional: z
    .union([z.boolean(), z.literal('zeros')])
    .optional()
    .describe('It may be blank. With "zeros", zeros stand for no value too.'),
  matches: pattern.optional().describe('A regular expression for the whole value.'),
  atLeast: literal.optional(),
  atMost: literal.optional(),
  code: naming.code,
  secret: z.boolean().optional().describe('Findings show only its last four characters.'),
  examples: literals.optional().describe('What samples hold.'),
};
const numeric = {
  ...valued,
  sign: z.enum(['leading', 'leading-separate', 'trailing', 'overpunch', 'leading-overpunch']).optional(),
  fill: z.enum(['zero', 'either', 'blank', 'left']).optional(),
};
const places = z.int().min(1).max(18).optional();

const field = z.discriminatedUnion('picture', [
  z.strictObject({ picture: z.literal('text'), ...valued, justify: z.enum(['left', 'right', 'any']).optional() }),
  z.strictObject({
    picture: z.literal('digits').describe('An identifier, whose leading zeros count.'),
    ...valued,
    least: size.optional().describe('The fewest digits, if not all.'),
  }),
  z.strictObject({ picture: z.literal('integer'), ...numeric }),
  z.strictObject({
    picture: z.literal('decimal'),
    ...numeric,
    implied: places.describe('Decimal places with no point in the file.'),
    places: places.describe('Decimal places after a written point.'),
  }),
  z.strictObject({
    picture: z.literal('date'),
    ...valued,
    spelling: oneOrMany(z.string().min(1)).describe('Made of YYYY, YY, MM, DD, DDD, hh, mm and ss.'),
    pivot: z.int().min(0).max(100).optional().describe('Two-digit years from this one up are 19xx. The usual is 69.'),
  }),
  z.strictObject({ picture: z.literal('code'), ...valued, oneOf: z.array(z.string().trim().min(1)).min(1) }),
  z.strictObject({ picture: z.literal('constant'), ...placed, value: z.string().trim().min(1) }),
  z.strictObject({ picture: z.literal('filler'), ...placed }),
]);

const bound = z.union([literal, z.strictObject({ field: name })], {
  error: 'must be a string, a whole number or { "field": name }',
});
const condition = z
  .strictObject({
    field: name,
    given: z.boolean().optional(),
    is: literals.optional(),
    isNot: literals.optional(),
    matches: pattern.optional(),
    atLeast: bound.optional(),
    atMost: bound.optional(),
  })
  .refine((tests) => Object.keys(tests).length > 1, 'needs given, is, isNot, matches, atLeast or atMost');

const recordRule = z
  .strictObject({
    when: z.array(condition).min(1).optional().describe('The rule applies when all of these hold.'),
    must: condition.optional(),
    atLeastOne: z.array(name).min(2).optional(),
    ...naming,
  })
  .refine(({ must, atLeastOne }) => !must !== !atLeastOne, 'needs either must or atLeastOne');

const control = {
  field: reference,
  covers: z.enum(['preceding', 'following']).optional().describe('Told from the structure unless given.'),
  ...naming,
};
const fileRule = z.discriminatedUnion('rule', [
  z.strictObject({ rule: z.literal('count'), ...control, of: types, plus: z.int().optional() }),
  z.strictObject({ rule: z.literal('total'), ...control, of: z.array(reference).min(1) }),
  z.strictObject({
    rule: z.literal('numbering'),
    field: reference,
    from: z.int().min(0).optional().describe('1 unless given.'),
    since: types.optional().describe('Records that start the numbers afresh.'),
    ...naming,
  }),
  z.strictObject({ rule: z.literal('agrees'), field: reference, with: reference, ...naming }),
  z.strictObject({ rule: z.literal('unique'), fields: z.array(reference).min(1), since: type.optional(), ...naming }),
  z.strictObject({ rule: z.literal('file-name'), matches: pattern, example: z.string().min(1), ...naming }),
]);

const separator = z.string().regex(/^[^\r\n"]$/, 'must be one character, and no quote or line end');
const lineEnd = z.enum(['lf', 'crlf']).optional().describe('What is written; all are read. lf unless given.');
const typed = z.boolean().optional().describe("Each line begins with its record's type.");

const syntax = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('fixed-width'),
    typeWidth: size.optional().describe('Each record begins with its type, in so many columns.'),
    length: size.optional().describe('What every record must add up to.'),
    lineEnd: z.enum(['lf', 'crlf', 'none']).optional().describe('What is written; all are read. lf unless given.'),
  }),
  z.strictObject({
    kind: z.literal('delimited'),
    separator,
    typed,
    headings: z.boolean().optional().describe('The first line names the columns, which may come in any order.'),
    quoting: z.enum(['never', 'needed', 'always']).optional().describe('needed unless given.'),
    lineEnd,
  }),
  z.strictObject({ kind: z.literal('tagged'), separator, typed, trailingSeparator: z.boolean().optional(), lineEnd }),
]);

export const declarationSchema = z.strictObject({
  $schema: z.string().optional(),
  id: z.string().regex(idPattern, idRule),
  title: z.string().min(1),
  rejects: z.enum(['file', 'record']).optional().describe('What one bad record rejects. The file unless given.'),
  syntax,
  records: z
    .array(
      z.strictObject({
        type,
        title: z.string().optional(),
        fields: z.array(field).max(limits.fieldsPerRecord),
        rules: z.array(recordRule).optional(),
      }),
    )
    .min(1),
  structure: z
    .string()
    .max(2_000)
    .optional()
    .describe('The order of the records, such as "H (D N?)+ T". Unless given: one or more, in any order.'),
  units: z
    .strictObject({ opens: types, continues: types.optional() })
    .optional()
    .describe('Records that stand or fall, and travel, together. Told from the structure unless given.'),
  rules: z.array(fileRule).optional(),
  exchange: z
    .strictObject({
      sender: reference.optional().describe('The field that must name the partner that drops the file.'),
      recipients: z.array(reference).min(1).optional().describe('The fields that name who gets a unit.'),
      counter: z
        .strictObject({
          field: reference,
          kind: z.enum(['consecutive', 'rising', 'steady']),
          first: z.int().min(0).optional().describe("A sender's first number, if it may not be any."),
          wraps: z.strictObject({ first: z.int().min(0), last: z.int().min(1) }).optional(),
        })
        .optional(),
    })
    .optional(),
  notes: z.array(z.string()).optional().describe('Paragraphs of Markdown for the reference page.'),
});

export type JsonDeclaration = z.infer<typeof declarationSchema>;
export type JsonRecord = JsonDeclaration['records'][number];
export type JsonField = z.infer<typeof field>;
export type JsonCondition = z.infer<typeof condition>;
export type JsonRecordRule = z.infer<typeof recordRule>;
export type JsonFileRule = z.infer<typeof fileRule>;
