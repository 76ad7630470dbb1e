import { addDays } from '../../records/calendar.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { detail, header } from './layouts.ts';

const mostDollars = 9_999_999;

export function sampleFile({ random, records, sequence, sender = 'SAMPLEFILER01' }: SampleRequest): Sample {
  const [ogrid, sold] = ['409617', random.date('2024-01-01')];
  // The summary comes first and has seven digits, so each royalty is known beforehand and their sum fits.
  const most = Math.min(random.integer(4_000, 9_000), Math.floor(mostDollars / records));
  const royaltyOf = (index: number): number => most - ((index * 7_919) % Math.ceil((most + 1) / 2));
  let sum = 0;
  for (let index = 0; index < records; index++) sum += royaltyOf(index);

  function* all(): Generator<Draft> {
    yield header.sample(random, {
      submittedOn: addDays(sold, 50),
      ogrid,
      transmissionNumber: sequence,
      senderId: sender,
      finalReturn: 'N',
      remitReturn: 'Y',
      acceleratedRoyalty: '0',
      totalRoyalty: String(sum),
      totalInterest: '0',
      totalAssessments: '0',
      totalRoyaltyAndInterest: String(sum),
      regularCredits: '0',
      leaseCredits: '0',
      acceleratedClaim: '0',
      totalCredit: '0',
      totalAdvance: '0',
      totalRemittance: String(sum),
    });
    for (let index = 0; index < records; index++) {
      const royalty = royaltyOf(index);
      yield detail.sample(random, {
        ogrid,
        salesMonth: sold.slice(0, 7),
        productionUnit: random.digits(7),
        lease: `VB${random.digits(4)}`,
        productCode: '01',
        transactionCode: '01',
        volume: String(Math.ceil(royalty / 9)),
        liquidsGallons: '0',
        btu: '0',
        grossProceeds: String(royalty * 8),
        transportDeduction: '0',
        marketingDeduction: '0',
        processingDeduction: '0',
        royaltyPaid: String(royalty),
      });
    }
  }
  return { name: `royalty-${ogrid}-${sequence}.csv`, records: all() };
}
