import { z } from 'zod';
import { DeclarationError } from '../../records/errors.ts';
import { limits } from '../../records/limits.ts';
import type { Settings } from '../format.ts';
import { compile } from './file.ts';
import { dataTypes } from './layout.ts';

const name = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'must be letters, digits or underscores, with a letter first')
  .refine((given) => !(given in Object.prototype), 'is a name that every object has');
const column = z.int().min(1).max(100_000);
const ascii = z.string().regex(/^[!-~]+$/, 'must be ASCII characters with no blank');

const field = z
  .strictObject({
    name,
    from: column,
    to: column,
    type: z.enum(dataTypes),
    decimals: z.int().min(1).max(18).optional(),
    lastName: z.boolean().optional(),
    required: z.boolean().optional(),
    spaces: z.boolean().optional(),
    also: ascii.optional(),
    values: z.array(z.string()).min(1).optional(),
    secret: z.boolean().optional(),
  })
  .refine(({ from, to }) => from <= to, 'must not end before it begins')
  .refine(({ type, from, to }) => type !== 'date' || to - from === 7, 'must have 8 columns, being a date')
  .refine(
    ({ type, from, to, decimals }) => !decimals || (type === 'numeric' && decimals <= to - from + 1),
    'has decimals, so it must be numeric and have room for them',
  );
const fields = z.array(field).min(1).max(limits.fieldsPerRecord);
const frame = z.strictObject({ begins: ascii, fields });

const layout = z
  .strictObject({
    header: frame,
    details: z.record(name, z.strictObject({ begins: ascii.optional(), fields })),
    trailer: frame,
  })
  .superRefine(
    (given, context) => {
      try {
        compile(given);
      } catch (error) {
        if (!(error instanceof DeclarationError)) throw error;
        context.addIssue({ code: 'custom', message: error.message });
      }
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export const settings: Settings = { sends: z.strictObject({ layout: layout.optional() }) };
