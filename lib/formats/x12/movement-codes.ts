/** The FTA's codes for the items of a movement. The guide at hand describes only OT, SE, CA, WD and 5005. */
import type { MovementItem, Party, PartyItem, Site } from '../fuel/movement.ts';

export const partyRoles: ReadonlyMap<string, Party> = new Map([
  ['ON', 'positionHolder'],
  ['EC', 'exchangePositionHolder'],
  ['SE', 'seller'],
  ['CI', 'consignor'],
  ['CA', 'carrier'],
  ['BY', 'buyer'],
]);

export const siteRoles: ReadonlyMap<string, readonly [Site, 'terminal' | 'facility' | 'state']> = new Map([
  ['OT', ['origin', 'terminal']],
  ['WO', ['origin', 'facility']],
  ['SF', ['origin', 'state']],
  ['DT', ['destination', 'terminal']],
  ['WD', ['destination', 'facility']],
  ['ST', ['destination', 'state']],
]);

export const idKinds: ReadonlyMap<string, PartyItem> = new Map([
  ['24', 'fein'],
  ['34', 'ssn'],
  ['50', 'cbn'],
]);

export const quantities: ReadonlyMap<string, MovementItem> = new Map([
  ['5005', 'net'],
  ['5006', 'gross'],
  ['5007', 'billed'],
]);

export const units: ReadonlyMap<string, string> = new Map([
  ['GA', 'gallons'],
  ['LT', 'liters'],
]);

/** BTI14. */
export const amendments: ReadonlyMap<string, string> = new Map([
  ['6R', 'Replace'],
  ['6S', 'Supplemental'],
  ['CO', 'Corrected'],
]);

export function codeFor(codes: ReadonlyMap<string, string>, meaning: string | undefined): string | undefined {
  return [...codes].find(([, each]) => each === meaning)?.[0];
}
