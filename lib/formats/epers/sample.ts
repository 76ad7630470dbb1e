import { endOfMonth } from '../../records/calendar.ts';
import type { Random } from '../../records/random.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { type AccountValues, account, deletion, identification } from './layouts.ts';

const addresses = [
  { city: 'Dayton', zipCode: '45402', stateCode: 'OH', countryCode: 'US' },
  { city: 'Worcester', zipCode: '016081234', stateCode: 'MA', countryCode: '20' },
  { city: 'Guelph', zipCode: 'N1H3A4', stateCode: 'ON', countryCode: 'CA' },
];

function experience(random: Random): Partial<AccountValues> {
  const current = random.integer(0, 40_000);
  const late = random.chance(30) ? random.integer(1, 9000) : 0;
  return {
    ...random.pick(addresses),
    dunsNumber: '999999999',
    accountName: random.company(),
    address1: `${random.integer(1, 999)} ${random.word()} Road`,
    yearOpened: random.integer(1990, 2024),
    primaryTerms: 'NET 30',
    primaryTermsOpen: 'Y',
    highCredit: String(current + late + random.integer(0, 5000)),
    dollarsTotal: String(current + late),
    dollarsCurrent: String(current),
    dollars1To30: String(late),
    dispute1To30: late > 0 && random.chance(20) ? 'Y' : 'N',
    dispute31To60: 'N',
    dispute61To90: 'N',
    disputeOver90: 'N',
    phone1: random.phone(),
    commentCode1: late > 0 ? 'O' : null,
    averageDaysToPay: `${random.integer(10, 70)}.${random.integer(1, 9)}`,
  };
}

export function sampleFile({ random, records, sender = '' }: SampleRequest): Sample {
  const contributorNumber = /^\d{1,8}$/.test(sender) ? sender : random.digits(8);
  const [figureYear = 0, figureMonth = 0, figureDay] = endOfMonth(random.date('2025-01-01', 300))
    .split('-')
    .map(Number);

  function* drafts(): Generator<Draft> {
    yield identification.sample(random, {
      contributorNumber,
      groupNumber: random.digits(2),
      memberNumber: random.digits(3),
      extractMonth: figureMonth + 1,
      extractDay: random.integer(1, 15),
      extractYear: figureYear % 100,
      versionNumber: 3,
    });
    for (let index = 0; index < records; index++) {
      const given = {
        ...experience(random),
        customerReference: `A${1001 + index}`,
        figureYear,
        figureMonth,
        figureDay,
      };
      yield (index % 20 === 3 ? deletion : account).sample(random, given);
    }
  }

  return { name: `${contributorNumber}.dat`, records: drafts() };
}
