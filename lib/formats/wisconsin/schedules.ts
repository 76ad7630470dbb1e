/** A movement as a schedule element. */
import type { Field } from '../../records/field.ts';
import type { Fields, Value } from '../../records/record.ts';
import type { Losses } from '../fuel/losses.ts';
import type { Entry, Movement, MovementItem, Party, PartyItem, ReportKind, Site } from '../fuel/movement.ts';
import { stateOf } from '../fuel/route.ts';
import {
  businessNumber,
  code,
  country,
  division,
  fein,
  mexicanState,
  quantity,
  shortText,
  state,
  terminalCode,
  words,
} from './types.ts';

export interface Schedule {
  readonly report: string;
  readonly type: string;
  readonly sites: Readonly<Record<string, Site>>;
  readonly parties: Readonly<Record<string, Party>>;
  readonly quantities: Readonly<Record<string, MovementItem>>;
  readonly texts: Readonly<Record<string, MovementItem>>;
}

const ends = { Origin: 'origin', Destination: 'destination' } as const;
const traders = { Carrier: 'carrier', Seller: 'seller', Purchaser: 'buyer' } as const;

/** In the order in which a filing holds its reports. */
export const schedules: Readonly<Record<ReportKind, Schedule>> = {
  terminal: {
    report: 'TerminalOperatorReport',
    type: 'TerminalOperatorSchedule',
    sites: ends,
    parties: { ...traders, PositionHolder: 'positionHolder', ExchangePositionHolder: 'exchangePositionHolder' },
    quantities: { Net: 'net', Gross: 'gross' },
    texts: { DocumentNumber: 'documentNumber' },
  },
  supplier: {
    report: 'SupplierReport',
    type: 'SupplierSchedule',
    sites: { ...ends, RevisedDestination: 'revisedDestination' },
    parties: traders,
    quantities: { Net: 'net', Gross: 'gross', Billed: 'billed' },
    texts: { DocumentNumber: 'documentNumber', DiversionNumber: 'diversionNumber' },
  },
  carrier: {
    report: 'CarrierReport',
    type: 'CarrierSchedule',
    sites: { ...ends, RevisedDestination: 'revisedDestination' },
    parties: { Seller: 'seller', DeliveredTo: 'buyer', Consignor: 'consignor' },
    quantities: { Net: 'net', Gross: 'gross' },
    texts: { DocumentNumber: 'documentNumber', DiversionNumber: 'diversionNumber' },
  },
};

export const codes = { ScheduleCode: 'schedule', ProductCode: 'product', Mode: 'mode' } as const;
export const taxpayerIds = { FEIN: 'fein', SSN: 'ssn', CBN: 'cbn' } as const satisfies Record<string, PartyItem>;
const provinces = /^(AB|BC|MB|NB|NL|NS|NT|NU|ON|PE|QC|SK|YT)$/;

/** A terminal operator's receipts end at its own terminal, and its disbursements begin there. */
export const operatorsEnd = (schedule: string | undefined): Site => (schedule === '15A' ? 'destination' : 'origin');

export const passes =
  (field: Field<string>) =>
  (value: string): boolean =>
    field.problemIn(value) === undefined;

/** The first of the three kinds of ID that is given and sound. */
export function taxpayerIdOf(take: (item: PartyItem) => Entry | undefined, losses: Losses): Fields | undefined {
  for (const [name, item] of Object.entries(taxpayerIds)) {
    const id = losses.fitting(take(item), passes(item === 'cbn' ? businessNumber : fein));
    if (id) return { [name]: id };
  }
  return undefined;
}

/** A participant must have an ID, so a name alone is left over. */
function participantOf(movement: Movement, party: Party, losses: Losses): Fields | undefined {
  const id = taxpayerIdOf((item) => movement.take(`${party}.${item}`), losses);
  return id && { ...id, Name: losses.shortened(movement.take(`${party}.name`), 50) };
}

function divisionOf(name: string, inCountry = ''): readonly [element: string, Field<string>] {
  if (inCountry.startsWith('MX') || inCountry === 'MEX') return ['MexicanState', mexicanState];
  if (provinces.test(name)) return ['Province', state];
  return /^(US|$)/.test(inCountry) && name !== 'ZZ' ? ['State', state] : ['MFOtherCountryDivision', division];
}

/** A location is a terminal, a facility or an address, and the most exact one is taken. */
function locationOf(movement: Movement, site: Site, losses: Losses): Fields | undefined {
  const value = (item: MovementItem, field: Field<string>): string | undefined =>
    losses.fitting(movement.take(item), passes(field));
  const TerminalCode = value(`${site}.terminal`, terminalCode);
  // A terminal's code names its state.
  if (TerminalCode && stateOf(TerminalCode) === movement.peek(`${site}.state`)) movement.take(`${site}.state`);
  if (TerminalCode) return { TerminalCode };
  const FacilityNumber = value(`${site}.facility`, words);
  if (FacilityNumber) return { FacilityNumber };
  const [name, field] = divisionOf(movement.peek(`${site}.state`) ?? '', movement.peek(`${site}.country`));
  const within = value(`${site}.state`, field);
  if (!within) return undefined;
  const City = value(`${site}.city`, words);
  return {
    AddressLine: value(`${site}.address`, words),
    ...(City ? { City } : { County: value(`${site}.county`, words) }),
    [name]: within,
    Country: value(`${site}.country`, country),
  };
}

/** Halves are rounded away from zero. */
function wholeQuantity(entry: Entry | undefined, losses: Losses): string | undefined {
  const [, sign = '', whole, fraction = ''] = /^(-?)(\d*)\.(\d*)$/.exec(entry?.value ?? '') ?? [];
  if (!entry || whole === undefined) return losses.fitting(entry, passes(quantity));
  if (/[1-9]/.test(fraction))
    losses.note(
      'rounded',
      entry.record,
      entry.field,
      `${entry.field} was rounded, since wi-fuel-xml holds whole quantities`,
    );
  const rounded = BigInt(whole) + (fraction >= '5' ? 1n : 0n);
  return losses.fitting({ ...entry, value: String(sign ? -rounded : rounded) }, passes(quantity));
}

export function scheduleFields(kind: ReportKind, movement: Movement, losses: Losses): Fields {
  const { sites, parties, quantities, texts } = schedules[kind];
  const fields: Record<string, Value | undefined> = { ReceivedShippedDate: movement.take('date')?.value };
  for (const [name, item] of Object.entries(codes)) {
    fields[name] = losses.fitting(movement.take(item), passes(code));
    if (!fields[name]) losses.notFilled(movement.record, name);
  }
  for (const [name, item] of Object.entries(texts))
    fields[name] = losses.fitting(movement.take(item), passes(shortText));
  for (const [name, site] of Object.entries(sites)) fields[name] = locationOf(movement, site, losses);
  for (const [name, party] of Object.entries(parties)) fields[name] = participantOf(movement, party, losses);
  for (const [name, item] of Object.entries(quantities)) fields[name] = wholeQuantity(movement.take(item), losses);
  return fields;
}
