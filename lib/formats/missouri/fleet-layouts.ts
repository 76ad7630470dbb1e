import { fromScaled } from '../../records/decimal.ts';
import type { Field } from '../../records/field.ts';
import { date, decimal, filler, oneOf, text } from '../../records/fixed/fields.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { atLeastOne, requiredWhen } from '../../records/rules.ts';

const amount = (from: number, to: number): Field<string | null> =>
  decimal(from, to, { implied: 2 }).optional('zeros').treat({ padding: 'error' });
const day = (from: number, to: number): Field<string | null> => date(from, to, 'YYYYMMDD').optional();
const spaces = (from: number, to: number): Field<string | null | undefined> =>
  filler(from, to).treat({ 'not-blank': 'error' });
const flag = (column: number): Field<'Y' | 'N' | null> => oneOf(column, ['Y', 'N']).optional();

const fuel = ['fuelDate', 'fuelUnits', 'fuelUnitOfConsumption', 'fuelCost', 'fuelType'];
const shares = ['paidByInsurance', 'maintenanceTotal', 'repairTotal'];
const service = [
  ...['serviceDate', 'serviceCity', 'serviceOdometer', 'invoiceNumber', 'serviceNotes', 'vendorName'],
  ...[...shares, 'serviceTotal'],
];
const utilization = ['utilizationDate', 'utilizationOdometer', 'commuteMiles'];

const hasAny = (row: Row, fields: readonly string[]): boolean => fields.some((field) => row.has(field));
const isPreventive = (row: Row): boolean => row.get('pm1') === 'Y' || row.get('pm2') === 'Y' || row.get('pm3') === 'Y';

/** Once any field of a group is filled in, these are required. */
function group(name: string, given: (row: Row) => boolean, required: readonly string[]): RecordRule[] {
  return required.map((field) => requiredWhen(field, `with ${name}`, given));
}

function zeroFilled(fields: readonly string[]): RecordRule[] {
  return fields.map((field) => ({
    code: 'padding',
    field,
    says: `${field} must be zeros, not blanks, when it has no value.`,
    check: (row) =>
      row.raw(field).charCodeAt(0) === 32 && !row.has(field)
        ? `${field} is blank, but must be zero-filled.`
        : undefined,
  }));
}

/** The sum of the three shares, where the total that stands in for them is given as well. */
function sharesBesideTotal(row: Row): bigint | undefined {
  if (!row.has('serviceTotal') || !hasAny(row, shares)) return undefined;
  return shares.reduce((sum, share) => sum + row.scaled(share), 0n);
}

export const vehicle = record('H', {
  vin: text(2, 18),
  agency: text(19, 21),
  organization: text(22, 25),
  safetyInspectionDate: day(26, 33),
  nextSafetyInspectionDate: day(34, 41),
  emissionsInspectionDate: day(42, 49),
  nextEmissionsInspectionDate: day(50, 57),
  fuelDate: day(58, 65),
  fuelUnits: amount(66, 71),
  fuelUnitOfConsumption: text(72, 91).optional(),
  fuelCost: amount(92, 98),
  fuelType: text(99, 108).optional(),
  serviceDate: day(109, 116).about('The date of the maintenance or repair.'),
  serviceCity: text(117, 140).optional(),
  serviceOdometer: amount(141, 149),
  invoiceNumber: text(150, 161).optional(),
  serviceNotes: text(162, 415).optional(),
  vendorName: text(416, 455).optional(),
  pm1: flag(456).about('Y if the work included preventive maintenance 1.'),
  pm2: flag(457),
  pm3: flag(458),
  paidByInsurance: amount(459, 467),
  maintenanceTotal: amount(468, 476),
  repairTotal: amount(477, 485),
  serviceTotal: amount(486, 494).about(
    'The "M and R Total", for a cost that is not split into the three fields before it.',
  ),
  utilizationDate: day(495, 502),
  utilizationOdometer: amount(503, 511),
  commuteMiles: amount(512, 517),
  userAgency: text(518, 520).optional(),
  userOrganization: text(521, 524).optional(),
  filler: spaces(525, 600),
})
  .titled('Document header')
  .rule(
    ...group('a fuel purchase', (row) => hasAny(row, fuel), fuel),
    ...group('maintenance or repair data', (row) => hasAny(row, service) || isPreventive(row), ['serviceDate']),
    ...group('preventive maintenance', isPreventive, ['serviceOdometer']),
    ...group('utilization data', (row) => hasAny(row, utilization), ['utilizationDate', 'utilizationOdometer']),
    {
      code: 'total-mismatch',
      field: 'serviceTotal',
      says: 'serviceTotal must not differ from the sum of paidByInsurance, maintenanceTotal and repairTotal, if any is given.',
      check(row) {
        const sum = sharesBesideTotal(row as Row);
        if (sum === undefined || sum === row.scaled('serviceTotal')) return undefined;
        return `serviceTotal is ${row.get('serviceTotal')}, but its three parts add up to ${fromScaled(sum, 2)}. Leave it blank.`;
      },
    },
    {
      code: 'needless-value',
      severity: 'warning',
      field: 'serviceTotal',
      says: 'serviceTotal should be left blank when any of those three is given.',
      check(row) {
        const sum = sharesBesideTotal(row as Row);
        return sum !== undefined && sum === row.scaled('serviceTotal')
          ? 'serviceTotal should be left blank, since its parts are given.'
          : undefined;
      },
    },
    ...zeroFilled(['fuelUnits', 'fuelCost', 'serviceOdometer', ...shares, 'utilizationOdometer', 'commuteMiles']),
  );

export const serviceLine = record('L', {
  reasonCode: text(2, 3).optional().about('This and the next four are VMRS codes.'),
  workCode: text(4, 5).optional(),
  systemCode: text(6, 8).optional(),
  assemblyCode: text(9, 11).optional(),
  componentCode: text(12, 14).optional(),
  notes: text(15, 114).optional(),
  laborCost: amount(115, 121),
  partsCost: amount(122, 128),
  totalCost: amount(129, 136),
  filler: spaces(137, 600),
})
  .titled('Document line')
  .rule(atLeastOne(['totalCost', 'laborCost', 'partsCost']), {
    code: 'total-mismatch',
    field: 'totalCost',
    says: 'totalCost must be laborCost plus partsCost, when it and either of them is given.',
    check(row) {
      const [sum, total] = [row.scaled('laborCost') + row.scaled('partsCost'), row.scaled('totalCost')];
      if (sum === 0n || total === 0n || sum === total) return undefined;
      return `totalCost is ${fromScaled(total, 2)}, but labor and parts add up to ${fromScaled(sum, 2)}.`;
    },
  });
