import { broadcast } from '../broadcast.ts';
import { defineFormat } from '../format.ts';
import type { Delivery, RecordFile, Split, Splitter } from '../handling.ts';
import { type EpersRecord, epersFile } from './files.ts';
import { sampleFile } from './sample.ts';

function splitToAll(split: Split): Splitter<EpersRecord> {
  const all = broadcast(split);
  return {
    ...all,
    record(record) {
      if (record.type === 'I' && record.fields.contributorNumber) {
        const { contributorNumber } = record.fields;
        split.facts.contributorNumber ??= contributorNumber;
        // Zeros in front are only one way to fill the field.
        const plain = contributorNumber.replace(/^0+(?=.)/, '');
        for (const spelling of new Set([contributorNumber, plain, plain.padStart(8, '0')]))
          split.namesSender(spelling, record.place('contributorNumber'));
      }
      all.record(record);
    },
  };
}

function deliverInOwnForm({ recipient, submissions }: Delivery): RecordFile {
  const [{ facts, records }] = submissions as [Delivery['submissions'][number]];
  const name = `${String(facts.contributorNumber).replace(/\D/g, '') || 'epers'}.dat`;
  return { name, records: records(), options: recipient.options };
}

export default defineFormat({
  id: 'epers',
  title: 'Riemer Electronic Payment Experience Reporting System, version 3',
  rejects: 'file',
  codec: epersFile,
  sample: sampleFile,
  settings: async () => (await import('./settings.ts')).settings,
  exchange: { split: splitToAll, deliver: deliverInOwnForm },
  notes: [
    '## For contributors',
    `| Form | What to know |
| --- | --- |
| Fixed-length | Positions below count from 1; the specification's offsets are one less. Numbers are right-justified with blanks or zeros, and a sign stands in its field's first column. Line ends draw a warning. EBCDIC is code page 037. |
| Delimited | Tabs or commas; CR, LF or CRLF; single or double quotes, doubled inside. A quote must close on its line, but a name may begin with an apostrophe, with a warning. Plus signs, \`reserved\` and empty fields at the end may be left out. Text that is too long is kept, with a warning; a number that is too long is an error. |
| Workbook | An \`.xlsx\` file with all records on one sheet, one to a row. A finding's line is the row. It may unpack to 32 MiB and span 10 million cells. A formula's error, such as \`#N/A\`, rejects it. The old \`.xls\` is not read. |`,
    `- Text may be any printable ASCII, lower case included. Other characters draw a warning.
- Group, member and subscript may be blank, as may the DUNS number and the dispute flags.
- The version is \`3\`, not 3.4. The extract year is never compared with today.
- Comment codes run from A to P.
- The 5% margin is taken of the larger of the total and the sum, signs aside. It is not checked when the total, or every aging column, is blank.
- An \`X\` record deletes an account, and has the same required fields as a \`D\` record.
- A bad phone number is only ever a warning.
- For a country that Riemer has numbered since 2007, relax \`invalid-code\` in the sender's entry.`,
    '## In the exchange',
    `Each recipient gets every record, deletions included, as \`<contributor number>.dat\`. A file that names another partner's contributor number, among its \`identifiers\`, is refused. The sender gets the JSON and text reports.`,
    `Files are written with tabs, which lose nothing. The option \`form\` chooses \`tab\`, \`comma\`, \`fixed\` or \`ebcdic\`, for a recipient or for \`batchyard write --options\`. In a \`fixed\` or \`ebcdic\` delivery, text that is too long is cut to its field, and a character that EBCDIC lacks becomes \`?\`.`,
    `\`\`\`json
{ "id": "bureau", "name": "Credit Bureau", "receives": [{ "format": "epers", "options": { "form": "ebcdic" } }] }
\`\`\``,
  ],
});
