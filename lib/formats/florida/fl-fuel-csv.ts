import { defineFormat } from '../format.ts';
import { routingNote } from '../fuel/notes.ts';
import { csvFile } from './csv-file.ts';
import { messageNotes, movementNotes } from './notes.ts';
import { splitReturn } from './route.ts';
import { sampleCsvFile } from './sample.ts';
import { csvIntoXml } from './translate.ts';

export default defineFormat({
  id: 'fl-fuel-csv',
  title: 'Florida motor fuel tax import, comma-delimited',
  rejects: 'file',
  codec: csvFile,
  sample: sampleCsvFile,
  settings: async () => (await import('./settings.ts')).csvSettings,
  translations: { 'wi-fuel-xml': { start: csvIntoXml } },
  exchange: { split: splitReturn },
  notes: [
    '## For filers',
    `- A row's schedule chooses its layout. Receipts and disbursements may share a file. There is no heading row; one is passed over with a warning.
- No column names the return. Schedules 14A to 14C are a carrier's. The rest are a wholesaler's, unless \`options.returnType\` is \`"blender"\` or \`"exporter"\`. An exporter uses the schedules of receipts.
- The licence checks take \`companyId\` for the filer's FEIN, unless \`options.fein\` gives it.
- A product or facility that a spreadsheet has stripped of its leading zero is read with it, with a warning. In a FEIN, or in the destination of schedule 5LO, that is an error.
${movementNotes}`,
    routingNote,
    ...messageNotes,
  ],
});
