import { defineFormat } from '../format.ts';
import { routingNote } from '../fuel/notes.ts';
import { acknowledgeFiler } from './acknowledge.ts';
import { filingFile } from './filing.ts';
import { deliverFiling, splitFiling } from './route.ts';
import { sampleFiling } from './sample.ts';
import { filingIntoX12 } from './translate.ts';

export default defineFormat({
  id: 'wi-fuel-xml',
  title: 'Wisconsin motor fuel return (MFETV4.0 XML)',
  rejects: 'file',
  codec: filingFile,
  sample: sampleFiling,
  settings: async () => (await import('./settings.ts')).settings,
  translations: { 'x12-813': { start: filingIntoX12 } },
  exchange: { split: splitFiling, deliver: deliverFiling, acknowledge: acknowledgeFiler },
  notes: [
    "This follows the tables of Wisconsin's filing guide. The official XSD is not at hand, so a file that passes here may still break a limit that only the schema states.",
    '## For filers',
    `- Elements must come in the order of the tables below. An unknown element or attribute is an error, and an empty optional one is left out with a warning.
- \`SubmissionId\` has 20 characters: the middle ten digits of the tax account number, the year, the day of the year, and three digits or small letters of your own. \`OriginalSubmissionId\` has the same form.
- \`PHBeginningInentory\` is spelled as the schema spells it.
- Quantities are whole and may be negative. Dues, interest and penalties may have cents. No total is checked, since the guide gives no formula.
- Schedule, product, mode, state and country codes are checked for shape only. Text for which the guide gives no length may have 500 characters.
- What Wisconsin does not use draws a warning. \`DistributorReport\`, \`RetailerReport\` and \`DepositTo529Account\` are passed over and not delivered; the other unused elements are kept.
- Findings show only the last four characters of SSNs, PINs and bank account numbers.`,
    '## As records',
    "Fields bear the names of their elements and attributes. An element with children is an object, one that repeats is a list, and an absent one has no key. An element with both text and attributes has its text in `value`. The root's namespace is kept in `xmlns`. A report is a record of what stands before its details and schedules, then a record for each of those, then an `End` record if it has totals.",
    '## In the exchange',
    `- The filer gets the return's own name with \`R\` (received) or \`E\` (errors) before \`.xml\`. It holds \`FilingStatus\`, and an \`ErrorList\` with the count and each error's code, line, path and message. The guide does not print the acknowledgement's schema, so these element names are Batchyard's.
- A \`SubmissionId\` is accepted once from each sender (\`submission-id-reused\`).
- \`OriginalSubmissionId\` must name a return that was accepted from the same sender (\`unknown-original\`). Relax that code for a filer who amends returns from before the exchange.
- A return whose account number or FEIN is among another partner's \`identifiers\` is refused.`,
    routingNote,
  ],
});
