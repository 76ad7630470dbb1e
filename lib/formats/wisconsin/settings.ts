import { z } from 'zod';
import type { Settings } from '../format.ts';
import { fuelSettings, intoX12 } from '../fuel/settings.ts';

export const settings: Settings = { ...fuelSettings, sends: z.strictObject({ translation: intoX12.optional() }) };
