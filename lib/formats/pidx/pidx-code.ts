import { defineFormat } from '../format.ts';
import { codeFile } from './file.ts';
import { sampleFile } from './sample.ts';
import { deliverToCompany, splitByCompany } from './split.ts';

export default defineFormat({
  id: 'pidx-code',
  title: 'PIDX Crude Oil Data Exchange (CODE) run tickets and statements',
  rejects: 'file',
  codec: codeFile,
  sample: sampleFile,
  settings: () => import('./settings.ts'),
  // Each record is a claim, which takes memory and a ledger item.
  exchange: { split: splitByCompany, deliver: deliverToCompany, mostMebibytes: 32 },
  notes: [
    '## For senders',
    `- A file holds tickets, statements or both. A type 4 closes each company's tickets and a type 5 or 6 closes them all; a type 8 closes each lease's statements and a type 9 closes them all. Tank increment records have no published layout, and are refused.
- A count includes the record that holds it; one short is a warning. Type 5 or 6 counts the tickets, with or without the type 4 records.
- Ticket totals are signed sums. The one sign code is the net volume's, and the shipper's total is compared without a sign.
- A statement's amount has its sign in the first column. Unsigned digits and a trailing overpunch are read too. The net value is not checked against the other amounts.
- Where a printed picture is wider than its columns, the columns hold: volumes and money keep two decimals, and the shrinkage factor six.
- The accounting month is \`MMYY\`; what can only be \`YYMM\` is read so. Years from 78 are 19xx.
- Blanks at the end of a line may be left off.`,
    '## In the exchange',
    `A record goes to the partner that has its company ID among its \`identifiers\`. A company ID that no recipient has rejects the file (\`unknown-company\`). Each recipient gets one CODE file, named \`<sender>_<file name>\`: its tickets, then its statements, with sub-totals and totals of its own, and the day of the year (UTC) as the transmission date. The sender gets the JSON and text reports.`,
    `\`\`\`json
{ "id": "basin-refining", "name": "Basin Refining", "identifiers": ["R1"],
  "receives": [{ "format": "pidx-code", "options": { "properties": ["LSE1001", "LSE1002"] } }] }
\`\`\``,
    `| Recipient's option | Effect |
| --- | --- |
| \`properties\` | Only records with these property codes are delivered. The sender is told how many were left out (\`not-subscribed\`). |
| \`allowRetransmission\` | \`true\` delivers records that were delivered before. While it is set, the ledger remembers none. |`,
    `Otherwise a record that an earlier file of the sender brought to the recipient is left out, with the warning \`retransmission\`, and the rest of the file goes on. Two records are the same if they agree in type, property, tank or meter, date and ticket number (or volume, where there is no number), and in direction or accounting month. A correction, with the adjustment indicator \`1\`, always passes. A whole file sent again is a \`duplicate\`, whatever the options.`,
  ],
});
