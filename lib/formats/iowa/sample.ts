import { addDays } from '../../records/calendar.ts';
import { fromScaled } from '../../records/decimal.ts';
import { UsageError } from '../../records/errors.ts';
import type { Random } from '../../records/random.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { isRoutingNumber } from '../routing-number.ts';

/** Invents the fields that follow the client's. */
export type Inventor = (random: Random, periodEnd: string) => Fields;

const dollars = (cents: number): string => fromScaled(BigInt(cents), 2);
const withheld = (random: Random): number => random.integer(100_000, 6_000_000);
const credit = (random: Random): number => (random.chance(25) ? random.integer(1, 400) * 100 : 0);

function inventedPayment(random: Random, periodEnd: string, due: number): Fields {
  // No bank's number begins with 99.
  const bank = `99${random.digits(6)}`;
  return {
    balanceDue: dollars(due),
    penalty: '0.00',
    interest: '0.00',
    totalAmountDue: dollars(due),
    paymentAmount: dollars(due),
    paymentDate: addDays(periodEnd, random.integer(5, 14)),
    paymentMethod: 'E',
    bankAccountType: random.pick(['C', 'S']),
    bankRoutingNumber: [...'0123456789'].map((digit) => bank + digit).find(isRoutingNumber),
    bankAccountNumber: random.digits(10),
  };
}

export const inventQuarterly: Inventor = (random, periodEnd) => {
  const [withholding, credits] = [withheld(random), credit(random)];
  const deposits = random.integer(0, Math.floor(withholding / 2));
  return {
    returnType: 'O',
    withholding: dollars(withholding),
    deposits: dollars(deposits),
    credits: dollars(credits),
    ...Object.fromEntries(['njc', 'sjc', 'ace', 'tjc', 'otherCredits', 'adjustments'].map((name) => [name, '0.00'])),
    [random.pick(['njc', 'sjc', 'ace', 'tjc'])]: dollars(credits),
    totalCredits: dollars(deposits + credits),
    ...inventedPayment(random, periodEnd, withholding - deposits - credits),
  };
};

export const inventMonthly: Inventor = (random, periodEnd) => {
  const [withholding, credits] = [withheld(random), credit(random)];
  return {
    withholding: dollars(withholding),
    credits: dollars(credits),
    ...inventedPayment(random, periodEnd, withholding - credits),
  };
};

export const inventVsp: Inventor = (random) => {
  const [withholding, credits] = [withheld(random), credit(random)];
  return {
    withholding: dollars(withholding),
    credits: dollars(credits),
    payments: dollars(withholding - credits),
    totalCreditsAndPayments: dollars(withholding),
    returnType: 'O',
  };
};

/** Each return has its own permit, so that none is already filed. */
export function sampleReturns(
  name: string,
  periodEnd: string,
  invent: Inventor,
  { random, records, sequence }: SampleRequest,
): Sample {
  if (records === 0) throw new UsageError('An Iowa withholding file holds at least one return.');
  const first = random.integer(100_000_000, 800_000_000);
  const location = String(sequence % 1000).padStart(3, '0');
  function* drafts(): Generator<Draft> {
    for (let made = 0; made < records; made++) {
      const client = { businessNumber: random.digits(8), permitNumber: `${first + made}${location}`, periodEnd };
      yield { type: 'return', fields: { ...client, ...invent(random, periodEnd) } };
    }
  }
  return { name: `${name}-${periodEnd}.csv`, records: drafts() };
}
