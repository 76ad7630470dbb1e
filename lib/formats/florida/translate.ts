import { endOfMonth } from '../../records/calendar.ts';
import type { ParsedRecord, Sourced } from '../../records/record.ts';
import type { Translating, Translator } from '../format.ts';
import { framing, gather, type Meanings } from '../fuel/gather.ts';
import { Losses } from '../fuel/losses.ts';
import { type Filing, type FilingItem, Items, type Movement, type MovementItem } from '../fuel/movement.ts';
import { xmlTarget } from '../wisconsin/target.ts';
import { notApplicable } from './codes.ts';
import { isTerminal } from './locations.ts';

type Meaning = Meanings<MovementItem>[string];

const unlessNone =
  (item: MovementItem): Meaning =>
  (value) =>
    value === notApplicable ? undefined : [item, value];

const site =
  (end: 'origin' | 'destination'): Meaning =>
  (value) =>
    value === notApplicable
      ? undefined
      : [`${end}.${isTerminal(value) ? 'terminal' : value.length === 2 ? 'state' : 'facility'}`, value];

const ofFiling: Meanings<FilingItem> = {
  companyFein: 'filer.fein',
  period: (period) => ['periodEnd', endOfMonth(`${period.slice(0, 7)}-01`)],
  amended: (flag) => (flag === '1' ? ['amended', flag] : undefined),
};

const ofMovement: Meanings<MovementItem> = {
  ...framing(...Object.keys(ofFiling), 'returnType', 'scheduleLines', 'totalNetGallons'),
  schedule: 'schedule',
  product: 'product',
  mode: 'mode',
  carrierName: 'carrier.name',
  carrierFein: unlessNone('carrier.fein'),
  sellerName: 'seller.name',
  sellerFein: unlessNone('seller.fein'),
  purchaserName: 'buyer.name',
  purchaserFein: unlessNone('buyer.fein'),
  consigneeName: 'buyer.name',
  consigneeFein: unlessNone('buyer.fein'),
  consignorName: 'consignor.name',
  consignorFein: unlessNone('consignor.fein'),
  origin: site('origin'),
  destination: site('destination'),
  date: 'date',
  documentNumber: unlessNone('documentNumber'),
  netGallons: 'net',
};

const ofRow = { ...ofMovement, ...framing('companyId') };

function filingOf(record: Sourced<ParsedRecord>, shared?: Filing): Filing {
  const filing = gather(new Items<FilingItem>(record, shared), record, ofFiling);
  filing.set('jurisdiction', { value: 'FL', record, field: 'jurisdiction' });
  return filing;
}

export function flatIntoXml(translating: Translating): Translator {
  const losses = new Losses(translating.scan, 'wi-fuel-xml');
  const target = xmlTarget(translating, losses);
  let header: Filing | undefined;
  let heading: Movement | undefined;
  return {
    record(record) {
      if (translating.scan.fileRejected) return;
      const items = gather(new Items(record, record.type === '01' ? undefined : heading), record, ofMovement, losses);
      if (record.type === '00') header = filingOf(record);
      else if (record.type !== '01') target.movement(items);
      else {
        heading = items;
        target.filing(filingOf(record, header), record.fields.returnType === '37' ? 'carrier' : 'supplier');
      }
    },
    end: target.end,
  };
}

export function csvIntoXml(translating: Translating): Translator {
  const { scan } = translating;
  const losses = new Losses(scan, 'wi-fuel-xml');
  const target = xmlTarget(translating, losses);
  // companyId is of the filer's own choosing: only an option can say that it is a FEIN.
  const fein = scan.options.fein as string | undefined;
  return {
    record(record) {
      if (scan.fileRejected) return;
      const filing = filingOf(record);
      if (fein) filing.set('filer.fein', { value: fein, record, field: 'fein' });
      if (record.fields.companyId !== fein) gather(filing, record, { companyId: 'licence' });
      target.filing(filing, record.type === 'delivery' ? 'carrier' : 'supplier');
      target.movement(gather(new Items<MovementItem>(record), record, ofRow, losses));
    },
    end: target.end,
  };
}
