import { broadcast } from '../broadcast.ts';
import { defineFormat } from '../format.ts';
import { section111File } from './file.ts';
import { sampleFile } from './sample.ts';

export default defineFormat({
  id: 'cms-section-111',
  title: 'CMS Section 111 data standards, over a layout that you supply',
  rejects: 'file',
  codec: section111File,
  sample: sampleFile,
  settings: async () => (await import('./settings.ts')).settings,
  exchange: {
    split(split) {
      // A delivery is written in the layout that its file was read in, whatever the entry says by then.
      split.facts.options = split.sender.options;
      return broadcast(split);
    },
    deliver({ submissions: [submission] }) {
      if (!submission) throw new Error('A delivery has no submission.');
      const { fileName, facts, records } = submission;
      return { name: fileName, records: records(), options: { ...(facts.options as object) } };
    },
  },
  notes: [
    "**The records on this page are an invented example, not a layout of CMS's.** Batchyard knows the six data types and the pairing of headers and trailers, and none of CMS's layouts, error codes or response files. A file that passes here may still fail there.",
    '## The data types',
    `| \`type\` | Holds | With no value |
| --- | --- | --- |
| \`numeric\` | Digits, zero-filled, with no sign or point. With 2 decimals, 10,000 dollars is \`00001000000\`. | Zeros |
| \`alphabetic\` | Letters and spaces. | Spaces |
| \`alphanumeric\` | Letters, digits, spaces and \`, & - . ' : ; # / @\` | Spaces |
| \`alphanumeric-parens\` | The same, and parentheses. | Spaces |
| \`date\` | A real date as CCYYMMDD. | Zeros, never spaces |
| \`reserved\` | Spaces. | Spaces |`,
    'Text is left-justified. Small letters are accepted, and are read and delivered as capitals. A file may hold several pairs of header and trailer; each trailer repeats its header’s date and counts the detail records between them.',
    '## Your layout',
    "Give it as `options` in the sender's entry, or in the file that `--options` names. Recipients get each file in its sender's layout.",
    `\`\`\`json
{ "layout": {
    "header": { "begins": "H", "fields": [
      { "name": "submissionDate", "from": 2, "to": 9, "type": "date" } ] },
    "details": { "payment": { "begins": "P", "fields": [
      { "name": "surname", "from": 2, "to": 21, "type": "alphabetic", "lastName": true },
      { "name": "amount", "from": 22, "to": 32, "type": "numeric", "decimals": 2 } ] } },
    "trailer": { "begins": "T", "fields": [
      { "name": "submissionDate", "from": 2, "to": 9, "type": "date" },
      { "name": "recordCount", "from": 10, "to": 16, "type": "numeric" } ] } } }
\`\`\``,
    'A record is known by how it `begins`; one kind of detail may leave that out and take all other lines. Its fields cover the rest of it with no gap. The header needs `submissionDate`, and the trailer that and `recordCount`. A field may override the standards:',
    `| Key | Means |
| --- | --- |
| \`decimals\` | So many of a number's digits stand after an implied point. |
| \`lastName\` | Hyphens and apostrophes are allowed. |
| \`also\` | These characters are allowed too. |
| \`required\` | It must not be spaces or, for a number or date, zeros. |
| \`spaces\` | A number or date with no value is spaces. |
| \`values\` | The only values allowed, as \`parse\` gives them. |
| \`secret\` | Findings show at most its last four characters. |`,
  ],
});
