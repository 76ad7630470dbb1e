import { z } from 'zod';
import type { Settings } from '../format.ts';

const digits = (length: number): z.ZodString =>
  z.string().regex(new RegExp(`^\\d{${length}}$`), `Expected ${length} digits`);

/** What the schedule XML requires and another format may not hold. */
export const intoXml = z
  .strictObject({
    accountNumber: digits(15),
    filerName: z.string().trim().min(1).max(500),
    filerFein: digits(9),
    periodStart: z.iso.date(),
    periodEnd: z.iso.date(),
    timestamp: z.iso.datetime({ offset: true, precision: 0 }),
    sequencer: z.string().regex(/^[0-9a-z]{3}$/, 'Expected 3 digits or small letters'),
    originalSubmissionId: z.string().regex(/^\d{17}[0-9a-z]{3}$/, 'Expected a SubmissionId'),
    report: z.enum(['terminal', 'supplier', 'carrier']),
    terminalCode: z.string().regex(/^[A-Za-z0-9]{9}$/, 'Expected 9 letters and digits'),
  })
  .partial();

export type IntoXml = z.infer<typeof intoXml>;

const x12Id = z.string().regex(/^[\w.-]{2,15}$/, 'Expected 2 to 15 plain characters');

/** The envelope of an 813. */
export const intoX12 = z
  .strictObject({ senderId: x12Id, receiverId: x12Id, controlNumber: z.int().min(1).max(999_999_999) })
  .partial();

export type IntoX12 = z.infer<typeof intoX12>;

export const states = z.array(z.string().regex(/^[A-Z]{2}$/, 'Expected a state, such as WI')).min(1);

/** For a format that has no options beside these. */
export const fuelSettings: Settings = {
  sends: z.strictObject({ translation: intoXml.optional() }),
  receives: z.strictObject({ states: states.optional() }),
};
