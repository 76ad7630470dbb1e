import { z } from 'zod';
import type { Settings } from '../format.ts';
import type { Hl7FormatId } from './dialects.ts';

const text = (most: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(most)
    .regex(/^[^|\p{Cc}]+$/u, 'must hold no pipe or control character');
const shaped = (shape: RegExp, says: string): z.ZodString => z.string().regex(shape, `must be ${says}`);
const phone = shaped(/^\d{1,20}$/, 'digits alone');

const facility = z
  .strictObject({
    routingId: shaped(/^[a-z0-9]{6}\d\d$/, 'six lower-case letters or digits, then two digits'),
    name: text(80),
    taxId: shaped(/^\d{9}$/, 'nine digits'),
    npi: shaped(/^\d{10}$/, 'ten digits'),
    address: text(250),
    city: text(100),
    state: shaped(/^[A-Za-z]{2}$/, 'two letters'),
    zip: shaped(/^\d{5}(-\d{4})?$/, 'five digits, or five and four with a dash'),
    contactPerson: text(250),
    contactPhone: phone,
    contactFax: phone,
  })
  .partial();

const sends = z.strictObject({
  routeBy: z.enum(['receiver', 'insurer', 'type']),
  acknowledge: z.enum(['always', 'errors', 'never']),
  deduplicate: z.boolean(),
});
const insured = sends.extend({ insurers: z.record(z.string(), text(250)), facility });

const receives = z.strictObject({
  messageTypes: z.array(shaped(/^[A-Z0-9]{3}(\^[A-Z0-9]{3})?$/, 'such as ADT or ADT^A01')).min(1),
  copies: z.boolean(),
  deduplicate: z.boolean(),
});
const member = text(250).or(
  z.strictObject({ id: text(250), from: z.iso.date().optional(), until: z.iso.date().optional() }),
);

export const settings: Readonly<Record<Hl7FormatId, Settings>> = {
  hl7v2: { sends: insured.partial(), receives: receives.partial() },
  'hl7-uhc-adt': { sends: insured.partial(), receives: receives.extend({ roster: z.array(member) }).partial() },
  'hl7-oregon-essence': { sends: sends.partial(), receives: receives.partial() },
  'hl7-storage-peak': {
    sends: sends.partial(),
    receives: receives.extend({ output: z.enum(['hl7', 'dicom-json']) }).partial(),
  },
};
