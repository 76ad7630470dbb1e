import { endOfMonth } from '../../records/calendar.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { delivery, zeroActivity } from './layouts.ts';

const destinations = ['KY', 'TN', 'KY', 'IN'];

/** With no records it is a zero activity report. */
export function sampleReport({ random, records, sender = '' }: SampleRequest): Sample {
  const periodEnd = endOfMonth(random.date());
  const filerFein = /^\d{9}$/.test(sender) ? sender : random.digits(9);
  const filer = { returnType: 'O', periodEnd, filerFein, filerLicense: `${filerFein}00` } as const;
  const company = (): string => random.company().toUpperCase();
  const carrierName = company();

  function* drafts(): Generator<Draft> {
    if (records === 0)
      yield zeroActivity.sample(random, { ...filer, netGallons: '0', grossGallons: '0', billedGallons: '0' });
    for (let index = 0; index < records; index++) {
      yield delivery.sample(random, {
        ...filer,
        productType: random.pick(['065', '124', '160']),
        consignorName: company(),
        consignorFein: random.digits(9),
        consigneeName: company(),
        consigneeFein: random.digits(9),
        carrierName,
        carrierFein: filerFein,
        documentNumber: `BOL${100_001 + index}`,
        shippedOn: `${periodEnd.slice(0, 8)}${random.integer(10, 28)}`,
        mode: random.pick(['J_', 'J_', 'R_', 'PL']),
        originTerminal: `T61KY99${random.digits(2)}`,
        destinationCity: `${random.word()} RIDGE`.toUpperCase(),
        destinationState: destinations[index % destinations.length],
        netGallons: String(random.integer(2000, 8900)),
      });
    }
  }

  return { name: `transporter-${periodEnd.slice(0, 7)}.txt`, records: drafts() };
}
