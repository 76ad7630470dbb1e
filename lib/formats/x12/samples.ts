import { endOfMonth } from '../../records/calendar.ts';
import { UsageError } from '../../records/errors.ts';
import { quote } from '../../records/finding.ts';
import type { Random } from '../../records/random.ts';
import type { Draft } from '../../records/record.ts';
import { mostSetsInGroup } from '../../records/x12/envelope-tables.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { envelope, segmentOf } from './enveloping.ts';

interface Kind {
  readonly set: string;
  readonly functionalId: string;
  readonly sender: string;
  readonly recipient: string;
  /** Called once for each file. What it gives makes the segments of one set. */
  sets(random: Random, day: string): () => Iterable<Draft>;
}

/** Each file of a series has this many interchange numbers to itself. */
const numbersPerFile = 1_000;

/** An interchange for each recipient, with the sets dealt out among them. */
function sampleOf(kind: Kind, request: SampleRequest): Sample {
  const { random, records, sequence, sender = kind.sender, recipients = [kind.recipient] } = request;
  if (records < 1) throw new UsageError('An X12 file holds at least one transaction set.');
  const unfit = [sender, ...recipients].find((id) => !/^[\w.-]{2,15}$/.test(id));
  if (unfit !== undefined)
    throw new UsageError(`An X12 ID has 2 to 15 plain characters, which ${quote(unfit)} has not.`);
  const day = random.date();
  const at = new Date(`${day}T${random.integer(10, 23)}:${random.integer(10, 59)}:00Z`);
  const first = (sequence - 1) * numbersPerFile + 1;

  function* segments(): Generator<Draft> {
    const body = kind.sets(random, day);
    let number = first;
    for (const [index, recipient] of recipients.entries()) {
      for (let set = 0; set * recipients.length + index < records; set++) {
        if (set % mostSetsInGroup === 0) {
          yield* envelope({ ISA06: sender, ISA08: recipient, GS01: kind.functionalId }, { at, number: number++ });
        }
        yield segmentOf('ST', kind.set);
        yield* body();
      }
    }
  }

  return { name: `${sender}_${kind.set}_${String(first).padStart(9, '0')}.edi`, records: segments() };
}

const compact = (date: string): string => date.replaceAll('-', '');
const company = (random: Random): string => random.company().toUpperCase();

function* purchaseOrder(random: Random, day: string): Generator<Draft> {
  yield segmentOf('BEG', '00', 'SA', `PO${random.digits(7)}`, '', compact(day));
  yield segmentOf('N1', 'ST', company(random), '92', random.digits(4));
  yield segmentOf('N3', `${random.integer(100, 999)} ${random.word().toUpperCase()} WAY`);
  const lines = random.integer(1, 4);
  for (let line = 1; line <= lines; line++) {
    const [quantity, price] = [String(random.integer(1, 500)), `${random.integer(1, 99)}.${random.digits(2)}`];
    yield segmentOf('PO1', String(line), quantity, 'EA', price, '', 'VN', random.digits(8));
  }
  yield segmentOf('CTT', String(lines));
}

/** The sets are one filer's, for one month, so that they translate into one filing. */
function fuelReturns(random: Random, day: string): () => Generator<Draft> {
  const [filer, fein, account] = [company(random), random.digits(9), `540${random.digits(10)}01`];
  return () => fuelReturn(random, day, [filer, fein, account]);
}

function* fuelReturn(
  random: Random,
  day: string,
  [filer, fein, account]: readonly [string, string, string],
): Generator<Draft> {
  const month = new Date(Date.parse(`${day.slice(0, 8)}01`) - 1).toISOString().slice(0, 8);
  yield segmentOf(
    'BTI',
    'T6',
    '050',
    '47',
    'WI',
    compact(day),
    filer.slice(0, 4),
    '24',
    fein,
    '49',
    account,
    '',
    '',
    '00',
  );
  yield segmentOf('DTM', '194', endOfMonth(`${month}01`));
  yield segmentOf('N1', 'TP', filer);
  for (let schedules = random.integer(1, 2); schedules > 0; schedules--) {
    const [code, product, mode] = [
      ['1', '2', '3A'],
      ['065', '160', '228'],
      ['J', 'R', 'PL'],
    ].map((codes) => random.pick(codes));
    yield segmentOf('TFS', 'T3', code, 'PG', product, '94', mode);
    yield segmentOf('N1', 'OT', '', 'TC', `T39WI${random.digits(4)}`);
    yield segmentOf('N1', 'SE', company(random), '24', random.digits(9));
    yield segmentOf('N1', 'CA', company(random), '24', random.digits(9));
    yield segmentOf('N1', 'WD', '', 'FA', random.digits(9));
    for (let shipments = random.integer(1, 6); shipments > 0; shipments--) {
      yield segmentOf('FGS', 'D', 'BM', `BL${random.digits(6)}`);
      yield segmentOf('DTM', '095', random.date(`${month}01`, 28));
      yield segmentOf('TIA', '5005', '', '', String(random.integer(1_000, 9_000)), 'GA');
    }
  }
}

export function sampleOrders(request: SampleRequest): Sample {
  return sampleOf(
    {
      set: '850',
      functionalId: 'PO',
      sender: 'AMBERRETAIL',
      recipient: 'HERONSUPPLY',
      sets: (random, day) => () => purchaseOrder(random, day),
    },
    request,
  );
}

export function sampleReturns(request: SampleRequest): Sample {
  return sampleOf(
    { set: '813', functionalId: 'TF', sender: 'KESTRELFUELS', recipient: 'FUELTAX', sets: fuelReturns },
    request,
  );
}
