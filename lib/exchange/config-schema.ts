import { z } from 'zod';
import { shapingSchema } from '../formats/output/settings.ts';

const minutes = z
  .number()
  .positive()
  .max(14 * 24 * 60);
const clock = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 04:00');
const text = z
  .string()
  .min(1)
  .max(250)
  .regex(/^\P{Cc}+$/u, 'must hold no control characters');
const format = z.string().describe('The ID of a format.');
const options = z.record(z.string(), z.unknown()).describe("The format's own settings: see its reference page.");

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const deadline = z.strictObject({
  from: clock,
  until: clock,
  timeZone: z.string().refine(isTimeZone, 'must be a time zone such as America/Los_Angeles'),
});

const sendEntry = z.strictObject({
  format,
  window: minutes
    .or(z.literal(0))
    .optional()
    .describe('Minutes over which acknowledgements are gathered; 0 is at once.'),
  deadline: deadline
    .or(z.literal(false))
    .optional()
    .describe("The daily period in which a file is due. With false, not even the format's usual one applies."),
  relax: z.array(text).optional().describe('Finding codes that are warnings for this sender, not errors.'),
  options: options.optional(),
});

const receiveEntry = z.strictObject({
  format,
  window: minutes.or(z.literal(0)).optional().describe('Minutes over which deliveries are gathered; 0 is at once.'),
  receiptWithin: minutes
    .optional()
    .describe('Minutes after which a delivery with no receipt has failed. The usual is 60.'),
  senders: z.array(z.string()).min(1).optional().describe('The only partners whose files it takes.'),
  translatedFrom: z
    .array(format)
    .optional()
    .describe('Other formats whose records it takes, translated into this one.'),
  ...shapingSchema,
  options: options.optional(),
});

const partner = z.strictObject({
  id: z
    .string()
    .regex(/^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$/, 'must be 1 to 40 letters, digits, hyphens or underscores')
    .describe('Names the partner in keys, queues and commands.'),
  name: text,
  identifiers: z.array(text).optional().describe('Other IDs by which files name the partner.'),
  account: z
    .string()
    .regex(/^\d{12}$/, 'must be twelve digits')
    .optional()
    .describe("The AWS account that may assume the partner's role. Without it, only the exchange's own may."),
  email: z.email().optional().describe('Where notices go, besides its queue.'),
  sftp: z
    .strictObject({ publicKeys: z.array(z.string().regex(/^(ssh|ecdsa)-\S+ \S+/, 'must be an SSH public key')).min(1) })
    .optional()
    .describe('Gives the partner an SFTP user, named by its ID.'),
  as2: z
    .strictObject({
      id: z
        .string()
        .regex(/^[!-~]{1,128}$/, 'must be 1 to 128 ASCII characters with no space')
        .describe('Its AS2 ID.'),
      url: z.url({ protocol: /^https?$/ }).describe('Where its files are posted.'),
      certificateIds: z
        .array(z.string().regex(/^cert-[0-9a-f]{17}$/, 'must be the ID of a certificate in Transfer Family'))
        .min(1),
      sends: format.optional().describe('The one format that it sends by AS2.'),
    })
    .optional()
    .describe('Sends the partner its files by AS2, with the MDN as the receipt.'),
  sends: z.array(sendEntry).optional(),
  receives: z.array(receiveEntry).optional(),
});

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  formats: z
    .array(z.string().min(1))
    .optional()
    .describe("The files that declare your own formats, JSON or TypeScript, from the configuration's folder."),
  partners: z.array(partner).min(1),
});
