import { z } from 'zod';

export const sends = z.strictObject({
  senderId: z.string().min(1).max(15).optional().describe('The sender ID that was issued to this filer.'),
  ogrids: z
    .array(z.string().regex(/^\d{1,6}$/, 'An OGRID is up to six digits.'))
    .min(1)
    .optional()
    .describe('The only OGRIDs for which it may file.'),
});

export type SendOptions = z.infer<typeof sends>;
