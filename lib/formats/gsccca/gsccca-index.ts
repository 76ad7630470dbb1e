import { defineFormat } from '../format.ts';
import { indexFile } from './file.ts';
import { sampleFile } from './sample.ts';
import { deliverSealed, splitInSeries } from './series.ts';

export default defineFormat({
  id: 'gsccca-index',
  title: 'GSCCCA statewide index of plats, liens or civil cases',
  rejects: 'file',
  codec: indexFile,
  sample: sampleFile,
  exchange: { split: splitInSeries, deliver: deliverSealed },
  notes: [
    '## For clerks',
    `- \`GE250013.121\` is county 121's 13th lien file for 2025. P is PLAT, G is LIEN and C is CADR; another index draws a warning. D is the 1900s and E the 2000s. After 9999 comes A001, and after A999 B001.
- The checksum and the count cover the bytes as they are, the closing 1A included, so saving the file with other line ends or in another encoding breaks them. \`batchyard write\` computes both.
- The header should end in CRLF. A header alone is a valid file, for a day with nothing to send.
- Each index has its own row layouts, which this specification does not give. Rows are checked only for their characters and quotes, and \`values\` keeps their blanks.`,
    '## In the exchange',
    `- The name's counter is followed for each sender, county, index and year. The first file sets it. An old number is rejected with \`file-number\`; a file ahead of its turn is \`held\` until those before it arrive, or until \`batchyard release COREID\`. Findings and alerts count on from 9999, so A001 is 10000 in them.
- The good-through date may stay or advance, for each sender, county and index. One that moves back is rejected with \`good-through-date\`.
- A partner that lists a county code among its \`identifiers\` is the only one that may send that county's files.
- Every recipient gets each file, a header-only one too, under its own name.`,
  ],
});
