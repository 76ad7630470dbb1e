import { broadcastFrom } from '../broadcast-from.ts';
import { defineFormat } from '../format.ts';
import { ogorFile } from './ogor-file.ts';
import { sampleFile } from './ogor-sample.ts';

export default defineFormat({
  id: 'onrr-ogor',
  title: 'ONRR Oil and Gas Operations Report (OGOR)',
  rejects: 'file',
  codec: ogorFile,
  sample: sampleFile,
  exchange: { split: broadcastFrom('operatorNumber') },
  notes: [
    '## For operators',
    `- One \`TR\` ends the file and counts its documents. A \`TR\` after an earlier document is a warning (\`early-trailer\`).
- \`T1\` is required, and counts the document's \`LA\`, \`LB\` and \`LC\` lines.
- Line numbers start afresh in each document: \`LB\` at 2001, \`LC\` at 3001, and \`LA\` at 0001, where another start is a warning. The three ranges may overlap, and 0000 follows 9999.
- Numbers are zero-filled. A signed quantity always ends in its sign, and zero takes the plus. Days, gravity and the BTU factor may be blank.
- A \`T3\` total that differs is a warning, and zeros mean that it is not supplied. Totals with no room for a sign are compared without one. \`write\` computes those that are left out, and keeps those that it is given.
- Status, disposition, product and adjustment codes are not looked up.
- The records need no padding to a block of 3,000 bytes.`,
    '## In the exchange',
    "Every recipient gets the whole file, and the sender gets the JSON and text reports. An operator number that is among another partner's `identifiers` rejects the file.",
  ],
});
