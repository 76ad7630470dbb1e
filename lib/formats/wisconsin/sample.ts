import { addDays, endOfMonth } from '../../records/calendar.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { sequencerOf, softwareId, submissionIdOf } from './submission-id.ts';

const destinations = ['WI', 'MN', 'WI', 'IL'];

export function sampleFiling({ random, records, sequence, sender = '' }: SampleRequest): Sample {
  const begin = `${random.date().slice(0, 8)}01`;
  const end = endOfMonth(begin);
  const filedOn = addDays(end, 12);
  const account = /^\d{15}$/.test(sender) ? sender : `540${random.digits(10)}01`;
  // Samples of one seed but of other sizes are other returns, which the exchange refuses under one ID.
  const id = submissionIdOf(account, filedOn, sequencerOf(sequence + 1297 * records));
  const company = (): Fields => ({ FEIN: random.digits(9), Name: random.company() });
  const filer = { ...company(), ...(/^\d{9}$/.test(sender) && { FEIN: sender }) };

  function* drafts(): Generator<Draft> {
    yield { type: 'MotorFuelsFiling', fields: { stateSchemaVersion: 'WIMFETV4.0', SubmissionId: id } };
    yield {
      type: 'MotorFuelsHeader',
      fields: {
        Jurisdiction: 'WI',
        Timestamp: `${filedOn}T09:30:00Z`,
        TaxPeriodBeginDate: begin,
        TaxPeriodEndDate: end,
        SoftwareId: softwareId,
        Filer: { ...filer, StateLicenseNumber: account },
      },
    };
    const report = { reportUOM: 'Gallons', reportCurrency: 'USD', NoActivity: records === 0 ? 'X' : null };
    yield { type: 'SupplierReport', fields: report };
    let total = 0;
    for (let index = 0; index < records; index++) {
      const net = random.integer(2000, 8900);
      const State = destinations[index % destinations.length];
      total += net;
      yield {
        type: 'SupplierSchedule',
        fields: {
          ScheduleCode: State === 'WI' ? '5A' : '7',
          ProductCode: random.pick(['065', '160', '228']),
          Mode: 'J',
          DocumentNumber: `BL${100_001 + index}`,
          ReceivedShippedDate: `${begin.slice(0, 8)}${random.integer(10, 28)}`,
          Origin: { TerminalCode: `T39WI99${random.digits(2)}` },
          Destination: { City: `${random.word()} Falls`, State },
          Carrier: company(),
          Seller: filer,
          Purchaser: company(),
          Net: net,
          Gross: net + random.integer(0, 60),
          Billed: net,
        },
      };
    }
    if (records > 0) yield { type: 'SupplierReportEnd', fields: { TotalQuantityReported: total } };
  }

  return { name: `${id}.xml`, records: drafts() };
}
