import { declare } from '../../records/declare.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore, sequence, zeroOrMore } from '../../records/grammar.ts';
import { detached } from '../../records/record.ts';
import type { FileRule } from '../../records/rules.ts';
import type { Unit } from '../../records/scan.ts';
import { serviceLine, vehicle } from './fleet-layouts.ts';

const linesNeedService: FileRule = {
  code: 'line-without-service',
  says: 'An L record details maintenance or repair, so its H record must have a serviceDate.',
  start(scan) {
    let bare: { line: number; unit: Unit | undefined } | undefined;
    return {
      row(row) {
        if (vehicle.owns(row)) bare = row.has('serviceDate') ? undefined : { line: row.line, unit: scan.unit };
        else if (bare && bare.unit === scan.unit) {
          const message = `The line details maintenance or repair, but its header on line ${bare.line} has no serviceDate.`;
          scan.error('line-without-service', row.place(), message);
        }
      },
    };
  },
};

interface Usage {
  readonly vin: string;
  readonly date: string;
  readonly odometer: number;
  readonly line: number;
}

const utilizationOrder: FileRule = {
  code: 'utilization-order',
  says: "A vehicle's utilization records must ascend by date, then by odometer, through the file. An odometer that falls from one date to a later one is a warning.",
  on: [vehicle],
  start(scan) {
    const latest = new Map<string, Usage>();
    let pending: { usage: Usage; unit: Unit | undefined } | undefined;
    return {
      row(row) {
        // A rejected record is not delivered, so it must not put the records after it out of order.
        if (pending && !pending.unit?.rejected) latest.set(pending.usage.vin, pending.usage);
        pending = undefined;
        if (!vehicle.owns(row) || !row.has('utilizationDate') || !row.has('utilizationOdometer')) return;
        const vin = detached(String(row.get('vin')).toUpperCase());
        const date = String(row.get('utilizationDate'));
        const usage = { vin, date, odometer: Number(row.scaled('utilizationOdometer')), line: row.line };
        pending = { usage, unit: scan.unit };
        const earlier = latest.get(vin);
        if (!earlier || (date >= earlier.date && usage.odometer >= earlier.odometer)) return;
        const field = date < earlier.date ? 'utilizationDate' : 'utilizationOdometer';
        const message = `${field} is ${row.get(field)}, which is below that of line ${earlier.line} for the same vehicle.`;
        scan.add(date > earlier.date ? 'warning' : 'error', 'utilization-order', row.place(field), message);
      },
    };
  },
};

export const fleetFile = declare({
  syntax: fixedWidth({ typeWidth: 1, length: 600, lineEnd: '\n' }),
  structure: oneOrMore(sequence(vehicle, zeroOrMore(serviceLine))),
  units: { opens: [vehicle], continues: [serviceLine] },
  rules: [linesNeedService, utilizationOrder],
});
