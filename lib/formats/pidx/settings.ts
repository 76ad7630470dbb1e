import { z } from 'zod';

export const receives = z.strictObject({
  properties: z.array(z.string().trim().min(1).max(18)).min(1).optional().describe('The only property codes wanted.'),
  allowRetransmission: z.boolean().optional().describe('Deliver tickets and statements that were delivered before.'),
});

export type ReceiveOptions = z.infer<typeof receives>;
