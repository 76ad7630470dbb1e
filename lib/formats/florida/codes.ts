/** The department's lists of returns, schedules, products and modes. */
export const returnTypes = { 32: 'wholesaler', 35: 'blender', 37: 'carrier', 38: 'exporter' } as const;
export type TaxReturn = (typeof returnTypes)[keyof typeof returnTypes];

export const receiptSchedules = ['1A', '1B', '1C', '2A', '2B'] as const;
export const disbursementSchedules = ['5B', '5HW', '5LO', '7A', '7B', '8', '10'] as const;
export const carrierSchedules = ['14A', '14B', '14C'] as const;
export const schedules = [...receiptSchedules, ...disbursementSchedules, ...carrierSchedules] as const;
export type Schedule = (typeof schedules)[number];

export const products = ['065', '072', '124', '125', '130', '142', '167', '226', '227', 'B00', 'D00', 'E00'] as const;

export const modes = ['J', 'R', 'B', 'PL', 'S', 'ST', 'BA'] as const;
export const modesOf: Readonly<Record<TaxReturn, readonly string[]>> = {
  wholesaler: modes,
  blender: ['J', 'R', 'B', 'PL', 'S', 'BA'],
  carrier: ['J', 'R', 'B', 'PL', 'S'],
  exporter: ['J', 'R', 'B', 'S'],
};

/** Stands for a FEIN or a location that the movement does not have. */
export const notApplicable = '999999999';

export type MovementKind = 'receipt' | 'disbursement' | 'delivery';

export const kindOfSchedule: ReadonlyMap<string, MovementKind> = new Map([
  ...receiptSchedules.map((schedule) => [schedule, 'receipt'] as const),
  ...disbursementSchedules.map((schedule) => [schedule, 'disbursement'] as const),
  ...carrierSchedules.map((schedule) => [schedule, 'delivery'] as const),
]);
