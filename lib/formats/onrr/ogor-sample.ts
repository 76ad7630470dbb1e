import { addDays } from '../../records/calendar.ts';
import { UsageError } from '../../records/errors.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { contact, disposition, header, inventory, production, totals, trailer } from './ogor-layouts.ts';

const linesPerDocument = 1_000;

export function sampleFile({ random, records, sender = 'K4096' }: SampleRequest): Sample {
  if (records < 1) throw new UsageError('An onrr-ogor file holds at least one detail line.');
  const day = random.date();
  const operator = { operatorNumber: sender, operatorName: random.company().toUpperCase() };
  const barrels = (): string => String(random.integer(100, 9_000));

  function* document(lines: number): Generator<Draft> {
    const others = Math.floor(lines / 4);
    const mmsLeaseNumber = `049${random.digits(6)}0`;
    yield header.sample(random, { ...operator, reportType: 'O', productionMonth: day.slice(0, 7), mmsLeaseNumber });
    for (let line = 2 * others; line < lines; line++) {
      yield production.sample(random, {
        action: 'A',
        apiWellNumber: `4900599${random.digits(3)}00`,
        producingInterval: 'S01',
        wellStatus: 'POW',
        daysProduced: random.integer(20, 28),
        oilProduced: barrels(),
        injected: '0',
      });
    }
    for (let line = 0; line < others; line++)
      yield disposition.sample(random, { action: 'A', dispositionCode: '10', oilDisposed: barrels() });
    for (let line = 0; line < others; line++) {
      const [stock, moved] = [barrels(), barrels()];
      yield inventory.sample(random, {
        action: 'A',
        productCode: '01',
        apiGravity: '39.4',
        beginningInventory: stock,
        production: moved,
        sales: moved,
        adjustment: '0',
        endingInventory: stock,
      });
    }
    const contactName = `${random.givenName()} ${random.surname()}`.toUpperCase();
    yield contact.sample(random, { contactName, phone: random.phone(), authorizedOn: addDays(day, 40) });
    yield { type: totals.type, fields: {} };
  }

  function* all(): Generator<Draft> {
    for (let left = records; left > 0; left -= linesPerDocument) yield* document(Math.min(left, linesPerDocument));
    yield { type: trailer.type, fields: {} };
  }
  return { name: `OGOR${day.slice(5, 7)}${day.slice(2, 4)}.TXT`, records: all() };
}
