import { z } from 'zod';
import type { Settings } from '../format.ts';
import { kinds } from './version.ts';

const listOf = (pattern: RegExp, what: string): z.ZodType =>
  z
    .array(z.string().regex(pattern, `must be ${what}`))
    .min(1)
    .optional();

export const settings: Settings = {
  receives: z.strictObject({
    counties: listOf(/^[!-~]{1,5}$/, 'a county ID of up to 5 characters'),
    states: listOf(/^[A-Za-z]{2}$/, 'two letters'),
    esns: listOf(/^[!-~]{1,5}$/, 'an ESN of up to 5 characters'),
    data: z.array(z.enum(kinds)).min(1).optional(),
    unplaced: z.boolean().optional(),
  }),
};
