import { defineFormat } from '../format.ts';
import { acknowledgeHospital } from './acknowledge.ts';
import { hospitalFile } from './files.ts';
import { pacific } from './hub.ts';
import { deliverToPlan, splitByPlan } from './route.ts';
import { sampleFile } from './sample.ts';

export default defineFormat({
  id: 'ohp-adn',
  title: 'OneHealthPort admission and discharge notification',
  rejects: 'file',
  codec: hospitalFile,
  sample: sampleFile,
  exchange: {
    split: splitByPlan,
    deliver: deliverToPlan,
    acknowledge: acknowledgeHospital,
    window: 15,
    answersReceipts: true,
    deadline: { from: '00:01', until: '04:00', timeZone: pacific },
  },
  notes: [
    '## For hospitals',
    `- A patient row opens with a pipe, which may be left out, and ends in three or more. Empty fields at the end are passed over; data there is an error.
- The header's count and the limit of 1,000 leave out the header. The report's \`records\` includes it.
- Times are Pacific, with hundredths of a second, with whole seconds, or as a date alone.
- The document type is \`ADN\` or \`Census\`, in exactly those letters. Blanks around any value are trimmed.
- A record needs at least one routing ID. In the exchange, one of them must be a configured plan's, or the file is rejected.
- The header must name the hospital that drops the file, by its \`id\` or one of its \`identifiers\`.`,
    '## In the exchange',
    `| File | Goes to | Holds |
| --- | --- | --- |
| \`OHPHIE_ADN_CENSUS_<time>.txt\` | Each plan, once a window | A full copy of each record that names the plan, from all hospitals. The sender's ID, document type and creation time stand in front, and \`CoreID@insurance name\` at the end. |
| \`OHPHIE_ADN_ACK_<time>.txt\` | Each hospital, once a window | A row for each record and plan: \`ACK\` on the plan's receipt; \`FAIL\` when the receipt is overdue or the routing ID is nobody's. A file with no records is answered with no rows. |
| \`OHPHIE_ResMPE_<CoreID>_<time>.xml\` | The hospital, at once | The errors of a rejected file. \`Payload[n]\` is the nth patient record. |
| The JSON and text reports | The hospital, at once | The verdict on a duplicate, or on a test drop that passed. |`,
    `\`<time>\` is Pacific, as \`YYYYMMDDhhmmss\` and hundredths. The window is 15 minutes, and each hospital's file is due from 00:01 to 04:00 Pacific, unless its entry says otherwise. A plan that a record names twice gets one copy. Where a secondary or tertiary plan has no insurance name, the plan's file has its configured name and the acknowledgement its routing ID. The acknowledgement has room for the first 50 characters of the name.`,
    'After a `FAIL`, send the same file again: it goes to the plans that missed it, and to no others.',
  ],
});
