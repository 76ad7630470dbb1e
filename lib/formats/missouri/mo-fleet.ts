import { addDays } from '../../records/calendar.ts';
import { fromScaled } from '../../records/decimal.ts';
import type { Draft } from '../../records/record.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import { fleetFile } from './fleet-file.ts';
import { serviceLine, vehicle } from './fleet-layouts.ts';

const money = (cents: number): string => fromScaled(BigInt(cents), 2);

function sampleFile({ random, records }: SampleRequest): Sample {
  const owner = { agency: random.digits(3), organization: random.digits(4) };
  const vins = Array.from({ length: 50 }, () => `1ZZ${random.characters(8, 'ABCDEFGH0123456789')}${random.digits(6)}`);
  const firstDay = random.date();

  function* drafts(): Generator<Draft> {
    let cost = 0;
    for (let index = 0; index < records; index++) {
      const progress = index / records;
      const date = addDays(firstDay, Math.floor(progress * 28));
      const odometer = money(2_000_000 + Math.floor(progress * 300_000));
      const known = { ...owner, vin: random.pick(vins) };
      if (index % 4 === 0) {
        const gallons = random.integer(500, 2500);
        const purchase = { fuelDate: date, fuelUnits: money(gallons), fuelCost: money(gallons * 3) };
        yield vehicle.sample(random, { ...known, ...purchase, fuelUnitOfConsumption: 'GALLONS', fuelType: 'GAS' });
      } else if (index % 4 === 1) {
        cost = random.integer(5000, 90_000);
        const work = { serviceDate: date, serviceOdometer: odometer, maintenanceTotal: money(cost) };
        yield vehicle.sample(random, { ...known, ...work, pm1: 'Y', vendorName: `${random.word()} Motor Works` });
      } else if (index % 4 === 2) {
        const costs = { laborCost: money(4000), partsCost: money(cost - 4000), totalCost: money(cost) };
        yield serviceLine.sample(random, { ...costs, notes: random.pick(['Front brakes', 'Oil and filter']) });
      } else yield vehicle.sample(random, { ...known, utilizationDate: date, utilizationOdometer: odometer });
    }
  }

  return { name: `fleet-${owner.agency}-${firstDay}.txt`, records: drafts() };
}

export default defineFormat({
  id: 'mo-fleet',
  title: 'Missouri Fleet Information System interface file',
  rejects: 'record',
  codec: fleetFile,
  sample: sampleFile,
  notes: [
    '## For agencies',
    `- The file may have any name, and LF, CRLF or no line ends.
- Every number has two implied decimals, odometers and miles too, and none is negative. Zero means no value.
- A date with no value is blanks, never zeros. A number with no value is zeros, except that \`serviceTotal\` and the three costs of a line may be blank.
- Filling in any field of the fuel, maintenance or utilization group makes that group's conditional fields required. One header may carry several groups. An N in a PM flag counts as blank, and the user's agency and organization belong to no group.
- The lines' costs are not compared with their header's.
- The state keeps the tables of fuel types, units and VMRS codes elsewhere, so these are not checked. Nor is the VIN's check digit.`,
    '## In the exchange',
    'A header and its lines stand or fall together. Each recipient gets the rest of the file under its own name, the submission is `partial`, and the JSON and text reports tell the sender which records to correct. Send only those again: the others would be delivered twice.',
  ],
});
