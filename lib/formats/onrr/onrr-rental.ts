import { UsageError } from '../../records/errors.ts';
import type { Draft } from '../../records/record.ts';
import { broadcastFrom } from '../broadcast-from.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import { mostLines } from './line-limit.ts';
import { header, payment, rentalFile, trailer } from './rental-file.ts';

function sampleFile({ random, records, sender: reporterCode = '40961' }: SampleRequest): Sample {
  if (records < 1) throw new UsageError('An onrr-rental file holds at least one payment.');
  const dueOn = `${random.date().slice(0, 8)}01`;
  function* all(): Generator<Draft> {
    for (let left = records; left > 0; left -= mostLines) {
      yield header.sample(random, { reporterCode, documentNumber: `RN${random.digits(6)}` });
      for (let line = Math.min(left, mostLines); line > 0; line--) {
        const lease = random.digits(6);
        yield payment.sample(random, { leaseNumber: `049${lease}0`, agencyNumber: `WYW${lease}`, reporterCode, dueOn });
      }
      yield { type: trailer.type, fields: {} };
    }
  }
  return { name: `rent-${dueOn.slice(0, 7)}.txt`, records: all() };
}

export default defineFormat({
  id: 'onrr-rental',
  title: 'ONRR online rental payments',
  rejects: 'file',
  codec: rentalFile,
  sample: sampleFile,
  exchange: { split: broadcastFrom('reporterCode') },
  notes: [
    '## For payors',
    `- A file may hold several documents, each with a header, at least one payment and a trailer.
- The trailer counts the document's payments; a count of the file's, so far or in all, passes too. It may stand left or right, filled with spaces or zeros: \`3\`, \`00003\` and \`30000\` can all mean three.
- The amount has two implied decimals, is filled with zeros or spaces, and has no sign or punctuation.
- Reporter codes, lease numbers and agency numbers are not checked against ONRR's records.`,
    '## In the exchange',
    "Every recipient gets the whole file, and the sender gets the JSON and text reports. A reporter code that is among another partner's `identifiers` rejects the file.",
  ],
});
