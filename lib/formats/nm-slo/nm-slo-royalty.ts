import { broadcastFrom } from '../broadcast-from.ts';
import { defineFormat } from '../format.ts';
import type { Split, Splitter } from '../handling.ts';
import { royaltyFile } from './file.ts';
import { header } from './layouts.ts';
import { sampleFile } from './sample.ts';

function followTransmissions(split: Split): Splitter {
  const everyone = broadcastFrom('senderId')(split);
  return {
    ...everyone,
    record(record) {
      everyone.record(record);
      if (record.type !== header.type) return;
      const { ogrid, transmissionNumber } = record.fields;
      if (typeof transmissionNumber !== 'number' || !/^\d{1,6}$/.test(String(ogrid))) return;
      split.namesSender(String(ogrid), record.place('ogrid'));
      split.counter({
        name: `ogrid-${Number(ogrid)}`,
        noun: 'transmission number',
        kind: 'rising',
        value: transmissionNumber,
        code: 'transmission-number',
        place: record.place('transmissionNumber'),
      });
    },
  };
}

export default defineFormat({
  id: 'nm-slo-royalty',
  title: 'New Mexico State Land Office royalty return',
  rejects: 'file',
  codec: royaltyFile,
  sample: sampleFile,
  settings: () => import('./settings.ts'),
  exchange: { split: followTransmissions, mostMebibytes: 512 },
  notes: [
    '## For filers',
    `- The summary comes first, then any invoices, then the details. A type 7 directly follows its detail. A summary alone is a valid return.
- No value may hold a comma, even in quotes. A line with more or fewer empty fields at its end than its layout draws a warning.
- Amounts are whole dollars, and a minus sign does not count toward a length. Only the total remittance has cents, and must show both places.
- The payment type may be written \`1\` or \`01\`. The submit date must not be later than today in UTC.
- A summary total that differs from the details is a warning. \`write\` computes the royalty, interest and lease credit totals if they are left out.
- Product and transaction codes are not looked up.`,
    '## In the exchange',
    "Every recipient gets the whole file, and the sender gets the JSON and text reports. The transmission number must be above that of the sender's last accepted file for the same OGRID (`transmission-number`). Gaps are allowed, and a rejected file or a test uses up no number. A sender ID or an OGRID that is among another partner's `identifiers` rejects the file.",
    'The options `senderId` and `ogrids` hold a sender to the ID that it was issued and to the OGRIDs for which it is registered:',
    `\`\`\`json
{ "id": "mesa-oil", "name": "Mesa Oil",
  "sends": [{ "format": "nm-slo-royalty", "options": { "senderId": "SAMPLEFILER01", "ogrids": ["409617"] } }] }
\`\`\``,
  ],
});
