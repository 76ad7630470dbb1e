import { z } from 'zod';
import type { Settings } from '../format.ts';
import { fuelSettings, intoXml } from '../fuel/settings.ts';
import { modes, products, schedules } from './codes.ts';

const fein = z.string().regex(/^\d{9}$/, 'must be a FEIN of nine digits');
const licensed = (who: string): z.ZodType => z.array(fein).optional().describe(`The FEINs of ${who}.`);

const flatOptions = z.strictObject({
  translation: intoXml.optional(),
  terminals: z
    .array(z.string().regex(/^T\d\d[A-Z]{2}\d{4}$/, 'must be an IRS terminal code such as T59FL2112'))
    .optional()
    .describe('The approved IRS terminal codes.'),
  licences: z
    .strictObject({
      carriers: licensed('the carriers with an active licence'),
      exporters: licensed('the licensed exporters'),
      suppliers: licensed('the licensed terminal suppliers and wholesalers'),
    })
    .optional()
    .describe('Who holds a Florida licence.'),
  schedules: z
    .partialRecord(z.enum(schedules), z.partialRecord(z.enum(products), z.array(z.enum(modes))))
    .optional()
    .describe('For a schedule, the products that it takes, each with its modes.'),
});

const csvOptions = flatOptions.extend({
  returnType: z
    .enum(['wholesaler', 'blender', 'exporter'])
    .optional()
    .describe('The return that receipts and disbursements belong to. The usual is wholesaler.'),
  fein: fein.optional().describe("The filer's own FEIN, for the licence checks. The usual is each row's companyId."),
});

export const flatSettings: Settings = { ...fuelSettings, sends: flatOptions };
export const csvSettings: Settings = { ...fuelSettings, sends: csvOptions };
