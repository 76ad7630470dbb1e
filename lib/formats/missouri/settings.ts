import { z } from 'zod';
import type { Settings } from '../format.ts';

const agency = z
  .string()
  .regex(
    /^[A-Za-z0-9]{1,3}(\/[A-Za-z0-9]{1,4})?$/,
    'must be an agency such as "300", or "300/1120" with its organization',
  );

export const workersCompSettings: Settings = { sends: z.strictObject({ agencies: z.array(agency).min(1).optional() }) };
