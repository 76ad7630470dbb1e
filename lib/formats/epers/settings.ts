import { z } from 'zod';
import type { Settings } from '../format.ts';

const options = z.strictObject({ form: z.enum(['tab', 'comma', 'fixed', 'ebcdic']).optional() });

/** `batchyard write` takes a sender's options. */
export const settings: Settings = { sends: options, receives: options };
