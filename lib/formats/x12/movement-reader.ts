/** An 813's segments as movements. */
import type { Fields, ParsedRecord, Sourced } from '../../records/record.ts';
import { moment } from '../../records/x12/elements.ts';
import type { Translating, Translator } from '../format.ts';
import { framing, gather, type Meanings } from '../fuel/gather.ts';
import { Losses } from '../fuel/losses.ts';
import { type Filing, type FilingItem, Items, type Movement, type MovementItem, type Site } from '../fuel/movement.ts';
import { xmlTarget } from '../wisconsin/target.ts';
import { amendments, idKinds, partyRoles, quantities, siteRoles, units } from './movement-codes.ts';

const codeIn = (fields: Fields, name: string): string =>
  String(fields[name] ?? '')
    .trim()
    .toUpperCase();
const day = moment('CCYYMMDD');
const isDate = (value: unknown): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(String(value)) && !day.problemIn(String(value).replaceAll('-', ''));

/** The heading is not checked, so only what is plainly right is taken from it. */
function headingMeanings({ type, fields }: ParsedRecord): Meanings<FilingItem> | undefined {
  const qualifier = codeIn(fields, `${type}01`);
  if (type === 'N1' && qualifier === 'TP') return { N101: null, N102: 'filer.name' };
  if (type === 'DTM' && (qualifier === '193' || qualifier === '194') && isDate(fields.DTM02))
    return { DTM01: null, DTM02: qualifier === '193' ? 'periodStart' : 'periodEnd' };
  if (type !== 'BTI') return undefined;
  const id = idKinds.get(codeIn(fields, 'BTI07'));
  return {
    // BTI05 and BTI06 are the day on which the set was made, and the name's first letters.
    ...framing('BTI01', 'BTI02', 'BTI03', 'BTI05', 'BTI06', 'BTI07', 'BTI09', 'BTI13'),
    BTI04: 'jurisdiction',
    ...(id && { BTI08: `filer.${id}` }),
    ...(codeIn(fields, 'BTI09') === '49' && { BTI10: 'licence' }),
    BTI14: (code) => [amendments.has(code) ? 'amendedReason' : 'amended', amendments.get(code) ?? code],
  };
}

function partyMeanings(fields: Fields): Meanings<MovementItem> | undefined {
  const role = codeIn(fields, 'N101');
  const [party, id] = [partyRoles.get(role), idKinds.get(codeIn(fields, 'N103'))];
  if (party) return { N101: null, N102: `${party}.name`, N103: null, ...(id && { N104: `${party}.${id}` }) };
  const [site, item] = siteRoles.get(role) ?? [];
  if (!site) return undefined;
  if (item !== 'state') return { N101: null, N103: null, N104: `${site}.${item as 'terminal' | 'facility'}` };
  return { N101: null, ...(/^[A-Z]{2}$/.test(String(fields.N102)) && { N102: `${site}.state` }) };
}

/** `site` is that of the latest N1. `unit` is that of the shipment's quantities so far. */
function scheduleMeanings(
  { type, fields }: ParsedRecord,
  site: Site | undefined,
  unit?: string,
): Meanings<MovementItem> | undefined {
  switch (type) {
    case 'TFS':
      return { ...framing('TFS01', 'TFS03', 'TFS05'), TFS02: 'schedule', TFS04: 'product', TFS06: 'mode' };
    case 'N1':
      return partyMeanings(fields);
    case 'N3':
      return site && { N301: `${site}.address` };
    case 'N4':
      return site && { N401: `${site}.city`, N402: `${site}.state`, N404: `${site}.country` };
    case 'FGS':
      return { ...framing('FGS01', 'FGS02'), FGS03: 'documentNumber' };
    case 'DTM':
      return { DTM01: null, DTM02: 'date' };
    case 'TIA': {
      const [item, own] = [quantities.get(codeIn(fields, 'TIA01')), units.get(codeIn(fields, 'TIA05'))];
      if (!item || !own || own !== (unit ?? own)) return undefined;
      return { TIA01: null, TIA04: item, TIA05: () => ['unit', own] };
    }
    default:
      return undefined;
  }
}

function siteOf({ fields }: ParsedRecord): Site | undefined {
  return siteRoles.get(codeIn(fields, 'N101'))?.[0];
}

export function returnIntoXml(translating: Translating): Translator {
  const { scan } = translating;
  const losses = new Losses(scan, 'wi-fuel-xml');
  const target = xmlTarget(translating, losses);
  let isInReturn = false;
  /** Each is set while its segments are being read. */
  let filing: Filing | undefined;
  let schedule: Movement | undefined;
  let shipment: Movement | undefined;
  let site: Site | undefined;

  function closeLoop(next: string): void {
    if (filing) target.filing(filing);
    else if (shipment) target.movement(shipment);
    else if (schedule && next !== 'FGS') losses.leftOut({ record: schedule.record, field: 'A TFS with no shipment' });
    filing = undefined;
    shipment = undefined;
    site = undefined;
  }

  function take<Item extends string>(
    items: Items<Item>,
    segment: Sourced<ParsedRecord>,
    meanings?: Meanings<Item>,
  ): void {
    const says = `A segment ${segment.type} that has no counterpart in wi-fuel-xml was left out`;
    if (meanings) gather(items, segment, meanings, losses);
    else losses.note('not-carried', segment, undefined, says);
  }

  return {
    record(segment) {
      const { type, fields } = segment;
      if (type === 'ST') {
        isInReturn = fields.ST01 === '813';
        [filing, schedule, shipment] = [new Items(segment), undefined, undefined];
        if (!isInReturn) losses.note('not-carried', segment, 'ST01', 'A set that is no 813 was left out');
        return;
      }
      if (!isInReturn || scan.fileRejected || scan.unit?.rejected) return;
      if (type === 'TFS' || type === 'SE' || (type === 'FGS' && schedule)) closeLoop(type);
      if (type === 'SE') isInReturn = false;
      else if (filing) take(filing, segment, headingMeanings(segment));
      else {
        if (type === 'TFS') schedule = new Items(segment);
        else if (type === 'FGS') shipment = new Items(segment, schedule);
        else if (type === 'N1') site = siteOf(segment);
        const items = (shipment ?? schedule) as Movement;
        take(items, segment, scheduleMeanings(segment, site, items.peek('unit')));
      }
    },
    unit: target.unit,
    end: target.end,
  };
}
