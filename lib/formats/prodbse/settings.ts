import { z } from 'zod';
import { limits } from '../../records/limits.ts';
import type { Settings } from '../format.ts';
import { encodings, idKey, lackOf } from './dictionary.ts';

const trimmed = z.string().regex(/^\S(.*\S)?$/s, 'must not be blank, nor begin or end with a blank');

const entry = z.strictObject({
  key: trimmed,
  width: z.int().min(1).max(limits.lineLength).optional().describe('Its columns, when positional or hybrid.'),
  sparse: z.boolean().optional().describe('When hybrid, it has no columns and is written as key=value.'),
  codes: z
    .record(z.string().regex(/^[A-Za-z0-9]+$/, 'a code must be letters and digits'), trimmed)
    .optional()
    .describe('When encoded: the value that each code stands for.'),
});

export const dictionarySchema = z
  .strictObject({ fields: z.array(entry).min(1).describe('The fields after the ID, in the order of their columns.') })
  .superRefine(({ fields }, context) => {
    const [keys, codesSeen] = [new Set([idKey]), new Set<string>()];
    for (const [index, { key, sparse, codes = {} }] of fields.entries()) {
      const refuse = (message: string, ...path: string[]): void =>
        context.addIssue({ code: 'custom', message, path: ['fields', index, ...path] });
      if (keys.has(key)) refuse(key === idKey ? 'the ID is always first, and is not listed' : 'is listed twice', 'key');
      keys.add(key);
      if (!sparse && fields[index - 1]?.sparse) refuse('must come before the sparse fields');
      const values = new Set<string>();
      for (const [code, value] of Object.entries(codes)) {
        if (codesSeen.has(code)) refuse('is a code of an earlier field too', 'codes', code);
        if (values.has(value)) refuse('stands for a value that has a code already', 'codes', code);
        codesSeen.add(code);
        values.add(value);
      }
    }
  });

export const settings: Settings = {
  sends: z
    .strictObject({ encoding: z.enum(encodings).optional(), dictionary: dictionarySchema.optional() })
    .superRefine(({ encoding, dictionary }, context) => {
      const lack = encoding && lackOf(encoding, dictionary);
      if (lack) context.addIssue({ code: 'custom', message: `${encoding} needs ${lack}`, path: ['dictionary'] });
    }),
};
