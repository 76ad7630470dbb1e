import { broadcast } from '../broadcast.ts';
import { defineFormat } from '../format.ts';
import type { Split, Splitter } from '../handling.ts';
import { flatFile } from './flat-file.ts';
import { messageNotes, movementNotes } from './notes.ts';
import { sampleFlatFile } from './sample.ts';

function splitReturn(split: Split): Splitter {
  const all = broadcast(split);
  return {
    ...all,
    record(record) {
      const filer = record.type === '00' && record.fields.companyFein;
      if (filer) split.namesSender(String(filer), record.place('companyFein'));
      all.record(record);
    },
  };
}

export default defineFormat({
  id: 'fl-fuel-flat',
  title: 'Florida motor fuel tax import, flat file',
  rejects: 'file',
  codec: flatFile,
  sample: sampleFlatFile,
  settings: async () => ({ sends: (await import('./settings.ts')).flatOptions }),
  exchange: { split: splitReturn },
  notes: [
    '## For filers',
    `- Each schedule header names the return, and counts and adds up the movements under it. Its columns 8-10 hold the product, and a carrier's has the same layout as any other.
- The file header counts the movements alone. A count that takes in the headers draws a warning.
- Dates are month, day, year. Columns 32-48 of a disbursement hold the purchaser and the day shipped.
- In the exchange, a file whose \`companyFein\` is among another partner's \`identifiers\` is refused.
${movementNotes}`,
    ...messageNotes,
  ],
});
