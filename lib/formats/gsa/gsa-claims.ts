import { addDays } from '../../records/calendar.ts';
import { UsageError } from '../../records/errors.ts';
import type { Draft } from '../../records/record.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import { claim, claimFile } from './claim-file.ts';
import { exchangeNotes, reportExchange } from './exchange.ts';
import { inventedReport, mostRecords } from './report.ts';

function sampleFile({ random, records, sequence, sender }: SampleRequest): Sample {
  if (records > mostRecords) throw new UsageError(`A gsa-claims file holds at most ${mostRecords} claims.`);
  const { scac, quarter, firstDay } = inventedReport(random, sender);
  const carrier = { scac, transportationType: 'GD' } as const;
  const taxId = random.digits(9);

  function* drafts(): Generator<Draft> {
    yield { type: 'header', fields: { ...carrier, yearAndQuarter: `2025${quarter}` } };
    for (let index = 0; index < records; index++) {
      const [settledDate, daysToSettle, claimed] = [
        random.date(firstDay, 90),
        random.integer(5, 85),
        random.integer(100, 9000),
      ];
      yield claim.sample(random, {
        ...carrier,
        agencyCode: random.digits(9),
        referenceNumber: `R${random.digits(6)}`,
        billOfLading: `N${random.digits(7)}`,
        receivedDate: addDays(settledDate, -daysToSettle),
        settledDate,
        daysToSettle,
        amountClaimed: String(claimed),
        amountSettled: String(random.integer(50, claimed)),
        delayCodes: daysToSettle > 60 ? random.pick(['C11', 'P14', 'C99C12C13', 'Z99C12P13']) : null,
        employeeLastName: random.surname().toUpperCase(),
        taxId,
      });
    }
  }

  const submission = ((sequence - 1) % 9) + 1;
  return { name: `${scac}5${quarter}A${submission}.${submission === 1 ? 'CLM' : 'ERC'}`, records: drafts() };
}

export default defineFormat({
  id: 'gsa-claims',
  title: 'GSA household goods claim settlement report',
  rejects: 'file',
  codec: claimFile,
  sample: sampleFile,
  exchange: reportExchange,
  notes: [
    '## For carriers',
    `- Every line begins with C. The first is the header, and there is no trailer. A negative report is a header with the count \`0000\`.
- Text is filled with X, not blanks. \`parse\` leaves the filling out, and nothing tells it from the last letter of a value that really ends in X. Well-known surnames such as FOX, COX and WILCOX keep their X, with a warning; any other value loses it. Deliveries and \`write\` fill it in again, so the file is unchanged.
- Delay codes begin in position 88, as the table says, not in 81.
- Days leave out the day of receipt: 1 to 22 June is \`021\`. Money is whole dollars. The agency code may hold letters.
- Fields are found by their commas. Zeros that a spreadsheet has dropped draw a warning.
- In the name, A to F stand for GD, GI, DD, DI, BD and BI. A correction may end in \`.ERC\` or \`.CLM\`, in either letter case. The submission number is not followed from file to file.`,
    ...exchangeNotes('GSAA13A1.CLM', 'GSAA13A1E.CLM'),
  ],
});
