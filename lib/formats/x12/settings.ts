import { z } from 'zod';
import { maySeparate } from '../../records/x12/separators.ts';
import type { Settings } from '../format.ts';
import { intoXml, states } from '../fuel/settings.ts';
import { characterOf, separatorsFrom } from './options.ts';

const element = (least: number, most: number): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .regex(
      new RegExp(`^(?! )[ -~]{${least},${most}}(?<! )$`),
      `Expected ${least} to ${most} ASCII characters, unpadded`,
    )
    .optional();

const ids = {
  ISA05: element(2, 2),
  ISA06: element(2, 15),
  ISA07: element(2, 2),
  ISA08: element(2, 15),
  GS02: element(2, 15),
  GS03: element(2, 15),
};

const mark = z
  .union([z.string(), z.number().int().min(0)])
  .refine((given) => characterOf(given) !== undefined, 'Expected one character, a code up to 255, or one like "0x1C"')
  .optional();

/** A minus and a point belong to numbers. */
const isUsable = (character: string): boolean => maySeparate(character) && !'-.'.includes(character);

const separators = z
  .strictObject({ element: mark, component: mark, repetition: mark, terminator: mark })
  .refine((given) => {
    const { terminator, ...others } = separatorsFrom(given);
    const marks = Object.values(others);
    return (
      marks.every(isUsable) &&
      (terminator === '\n' || isUsable(terminator)) &&
      new Set([...marks, terminator]).size === 4
    );
  }, 'Expected four different marks (those left out are * : ^ ~), none a letter, digit, blank, minus or point');

const lineEnd = z.enum(['', '\n', '\r\n', '\r']).optional();

const sends = z.strictObject({
  agreements: z
    .array(z.strictObject({ ...ids, GS08: element(1, 12), ST01: element(3, 3), to: z.string().min(1).optional() }))
    .min(1)
    .optional(),
  acknowledgement: z.enum(['full', 'compliance', 'none']).optional(),
  lineEnd,
});

const receives = z.strictObject({
  sets: z.array(element(3, 3).unwrap()).min(1).optional(),
  versions: z.array(element(1, 12).unwrap()).min(1).optional(),
  separators: separators.optional(),
  lineEnd,
  envelope: z
    .strictObject({ ISA01: element(2, 2), ISA02: element(1, 10), ISA03: element(2, 2), ISA04: element(1, 10), ...ids })
    .optional(),
  awaits997: z.boolean().optional(),
});

export const anySetSettings: Settings = { sends, receives };

export const fuelReturnSettings: Settings = {
  sends: sends.extend({ translation: intoXml.optional() }),
  receives: receives.extend({ states: states.optional() }),
};
