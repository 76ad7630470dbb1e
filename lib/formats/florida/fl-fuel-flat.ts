import { defineFormat } from '../format.ts';
import { routingNote } from '../fuel/notes.ts';
import { flatFile } from './flat-file.ts';
import { messageNotes, movementNotes } from './notes.ts';
import { splitReturn } from './route.ts';
import { sampleFlatFile } from './sample.ts';
import { flatIntoXml } from './translate.ts';

export default defineFormat({
  id: 'fl-fuel-flat',
  title: 'Florida motor fuel tax import, flat file',
  rejects: 'file',
  codec: flatFile,
  sample: sampleFlatFile,
  settings: async () => (await import('./settings.ts')).flatSettings,
  translations: { 'wi-fuel-xml': { start: flatIntoXml } },
  // A delivery is held in memory until its header's count is known.
  exchange: { split: splitReturn, mostMebibytes: 256 },
  notes: [
    '## For filers',
    `- Each schedule header names the return, and counts and adds up the movements under it. Its columns 8-10 hold the product, and a carrier's has the same layout as any other.
- The file header counts the movements alone. A count that takes in the headers draws a warning.
- Dates are month, day, year. Columns 32-48 of a disbursement hold the purchaser and the day shipped.
- In the exchange, a file whose \`companyFein\` is among another partner's \`identifiers\` is refused.
${movementNotes}`,
    routingNote,
    ...messageNotes,
  ],
});
