import { fromScaled } from '../../records/decimal.ts';
import { UsageError } from '../../records/errors.ts';
import type { Random } from '../../records/random.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { leaseSummary, statement, statementTotal, ticket, ticketSubtotal, ticketTotal } from './layouts.ts';

/** More would overflow the statement total. The ticket totals are wider. */
const mostStatements = 20_000;
const statementsPerLease = 5;

const hundredths = (amount: number): string => fromScaled(BigInt(amount), 2);

/** Each company's even share of some records, leaving out those that get none. */
function sharesOf(records: number, companies: readonly string[]): (readonly [string, number])[] {
  return companies
    .map((company, index) => [company, Math.ceil((records - index) / companies.length)] as const)
    .filter(([, share]) => share > 0);
}

function* tickets(random: Random, companyId: string, share: number, nextNumber: () => string): Generator<Draft> {
  for (let index = 0; index < share; index++) {
    const [ticketDate, opening, volume] = [random.date(), random.integer(1e6, 9e6), random.integer(9_000, 24_000)];
    yield ticket.sample(random, {
      companyId,
      ticketType: '1',
      runType: '1',
      ticketNumber: nextNumber(),
      ticketDate,
      propertyCode: `LSE${random.integer(1001, 1005)}`,
      tankOrMeter: `MTR${random.digits(3)}`,
      adjustment: '0',
      openingReading: String(opening).padStart(10, '0'),
      openingDate: `-${ticketDate.slice(4)}`,
      closingReading: String(opening + volume).padStart(10, '0'),
      closingDate: `-${ticketDate.slice(4)}`,
      meterFactor: '1',
      shrinkageFactor: '1',
      openingTemperature: '60',
      closingTemperature: '60',
      sedimentAndWater: '0',
      observedGravity: '39.4',
      observedTemperature: '60',
      sign: '0',
      netVolume: hundredths(volume),
      shipperNetVolume: hundredths(volume),
      correctedGravity: '39.4',
    });
  }
  yield { type: ticketSubtotal.type, fields: { companyId } };
}

function* statements(random: Random, companyId: string, share: number, nextNumber: () => string): Generator<Draft> {
  for (let index = 0; index < share; index++) {
    const propertyCode = `LSE${1001 + Math.floor(index / statementsPerLease)}`;
    const [ticketDate, volume, price] = [random.date(), random.integer(9_000, 24_000), random.integer(60, 85)];
    const taxes = Math.round((volume * price) / 20);
    yield statement.sample(random, {
      companyId,
      ticketDate,
      accountingMonth: ticketDate.slice(0, 7),
      ticketNumber: nextNumber(),
      tankOrMeter: `TK${random.digits(4)}`,
      propertyCode,
      correctedGravity: '39.4',
      price: String(price),
      netVolume: hundredths(volume),
      grossValue: hundredths(volume * price),
      adjustmentValue: '0',
      truckingCharges: '0',
      stateTaxes: hundredths(taxes),
      windfallTier: '0',
      netValue: hundredths(volume * price - taxes),
      adjustment: '0',
    });
    if ((index + 1) % statementsPerLease === 0 || index + 1 === share)
      yield { type: leaseSummary.type, fields: { companyId, propertyCode } };
  }
}

export function sampleFile({ random, records, sequence, recipients = ['R1'] }: SampleRequest): Sample {
  if (records < 1) throw new UsageError('A pidx-code file holds at least one ticket or statement.');
  const stated = Math.min(Math.floor(records / 2), mostStatements);
  // Each file of a series has numbers of its own, so that none is a retransmission.
  let number = random.integer(0, 999_999) + sequence * 1_000_003;
  const nextNumber = (): string => String(number++ % 1e7).padStart(7, '0');

  function* all(): Generator<Draft> {
    for (const [company, share] of sharesOf(records - stated, recipients))
      yield* tickets(random, company, share, nextNumber);
    yield { type: ticketTotal.type, fields: {} };
    for (const [company, share] of sharesOf(stated, recipients.toReversed()))
      yield* statements(random, company, share, nextNumber);
    if (stated > 0) yield { type: statementTotal.type, fields: {} };
  }
  return { name: `code-${String(sequence).padStart(4, '0')}.txt`, records: all() };
}
