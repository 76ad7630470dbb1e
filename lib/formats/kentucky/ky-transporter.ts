import { defineFormat } from '../format.ts';
import { routingNote } from '../fuel/notes.ts';
import { reportFile } from './report.ts';
import { splitReport } from './route.ts';
import { sampleReport } from './sample.ts';
import { reportIntoXml } from './translate.ts';

export default defineFormat({
  id: 'ky-transporter',
  title: 'Kentucky motor fuel transporter report',
  rejects: 'file',
  codec: reportFile,
  sample: sampleReport,
  settings: async () => (await import('../fuel/settings.ts')).fuelSettings,
  translations: { 'wi-fuel-xml': { start: reportIntoXml } },
  exchange: { split: splitReport },
  notes: [
    '## For transporters',
    `- For each month send deliveries, or one zero activity record. That record has a blank schedule type, the product 000, a 0 in columns 429, 443 and 457, and no postmark date.
- Each end of a delivery needs a terminal code, or else a city and a state. The code may be another state's, or a storage site's registry number.
- FEINs have nine digits and stand at the left of their eleven columns. A licence number may have any length that fits.
- Gallons are whole, with a minus in front if negative. They may stand at the left or the right. Gross and billed gallons may be blank.
- Product and mode codes are checked for shape only, and a product that begins with a letter draws a warning. A mode of one letter needs its underscore.
- A line that has lost only blanks at its end draws a warning. The file may have any name.`,
    '## In the exchange',
    "The sender gets the JSON and text reports. A report whose filer FEIN is among another partner's `identifiers` is refused.",
    routingNote,
  ],
});
