import { endOfMonth } from '../../records/calendar.ts';
import { UsageError } from '../../records/errors.ts';
import type { Random } from '../../records/random.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { counties } from './locations.ts';

const terminal = (random: Random): string => `T59FL21${random.digits(2)}`;
const facility = (random: Random): string =>
  String(random.integer(1, counties.length)).padStart(2, '0') + random.digits(7);
const neighbour = (random: Random): string => random.pick(['AL', 'GA', 'T58GA2500']);
const fein = (random: Random): string => `59${random.digits(7)}`;

/** A wholesaler's usual schedules. Each has Florida at one end at least. */
const routes = [
  { schedule: '1A', party: 'seller', from: terminal, to: facility },
  { schedule: '5LO', party: 'purchaser', from: terminal, to: facility },
  { schedule: '2A', party: 'seller', from: neighbour, to: facility },
  { schedule: '7A', party: 'purchaser', from: terminal, to: neighbour },
] as const;

interface InventedSchedule {
  readonly heading: Fields;
  readonly party: 'seller' | 'purchaser';
  readonly movements: readonly Fields[];
}

function* inventedSchedules(random: Random, records: number, month: string): Generator<InventedSchedule> {
  const size = Math.min(50, Math.ceil(records / 2));
  for (let made = 0; made < records; made += size) {
    const { schedule, party, from, to } = routes[(made / size) % routes.length] ?? routes[0];
    yield {
      heading: { schedule, product: random.pick(['065', '124']), amended: '0' },
      party,
      movements: Array.from({ length: Math.min(size, records - made) }, () => ({
        carrierFein: fein(random),
        mode: random.pick(['J', 'J', 'R']),
        origin: from(random),
        destination: to(random),
        [`${party}Fein`]: fein(random),
        date: `${month}-${String(random.integer(1, 28)).padStart(2, '0')}`,
        documentNumber: `BOL${random.digits(7)}`,
        netGallons: `${random.integer(500, 9000)}.${random.integer(0, 9)}`,
      })),
    };
  }
}

export function sampleFlatFile({ random, records, sender }: SampleRequest): Sample {
  const period = endOfMonth(random.date());
  const month = period.slice(0, 7);
  const companyFein = sender && /^\d{9}$/.test(sender) ? sender : fein(random);
  function* drafts(): Generator<Draft> {
    yield { type: '00', fields: { companyFein, period } };
    if (records === 0) yield { type: '01', fields: { returnType: '32', schedule: '1A', product: '065', amended: '0' } };
    for (const { heading, party, movements } of inventedSchedules(random, records, month)) {
      yield { type: '01', fields: { returnType: '32', ...heading } };
      for (const fields of movements) yield { type: party === 'seller' ? '05' : '06', fields };
    }
  }
  return { name: `fuel-${month}.txt`, records: drafts() };
}

export function sampleCsvFile({ random, records }: SampleRequest): Sample {
  if (records === 0) throw new UsageError('An fl-fuel-csv file holds at least one record.');
  const period = random.date().slice(0, 7);
  const companyId = random.digits(4);
  function* drafts(): Generator<Draft> {
    for (const { heading, party, movements } of inventedSchedules(random, records, period)) {
      for (const movement of movements) {
        const names = { carrierName: random.company(), [`${party}Name`]: random.company() };
        yield {
          type: party === 'seller' ? 'receipt' : 'disbursement',
          fields: { companyId, period, ...heading, ...names, ...movement },
        };
      }
    }
  }
  return { name: `fuel-${period}.csv`, records: drafts() };
}
