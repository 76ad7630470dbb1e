import type { Translating, Translator } from '../format.ts';
import { framing, gather, type Meanings } from '../fuel/gather.ts';
import { Losses } from '../fuel/losses.ts';
import { type FilingItem, Items, type MovementItem } from '../fuel/movement.ts';
import { stateOf } from '../fuel/route.ts';
import { xmlTarget } from '../wisconsin/target.ts';
import type { ReportRecord } from './report.ts';

const ofFiling: Meanings<FilingItem> = {
  jurisdiction: 'jurisdiction',
  returnType: (type) => (type === 'A' ? ['amended', type] : undefined),
  periodEnd: 'periodEnd',
  filerFein: 'filer.fein',
  filerLicense: 'licence',
};

const site = (end: 'origin' | 'destination'): Meanings<MovementItem> => ({
  // The column also takes a storage site's registry number.
  [`${end}Terminal`]: (code) => [`${end}.${stateOf(code) ? 'terminal' : 'facility'}`, code],
  [`${end}Address`]: `${end}.address`,
  [`${end}City`]: `${end}.city`,
  [`${end}State`]: (state) => [`${end}.state`, state.toUpperCase()],
  [`${end}Country`]: (country) => [`${end}.country`, country.toUpperCase()],
});

const ofMovement: Meanings<MovementItem> = {
  ...framing(...Object.keys(ofFiling)),
  scheduleType: 'schedule',
  productType: 'product',
  consignorName: 'consignor.name',
  consignorFein: 'consignor.fein',
  consigneeName: 'buyer.name',
  consigneeFein: 'buyer.fein',
  carrierName: 'carrier.name',
  carrierFein: 'carrier.fein',
  documentNumber: 'documentNumber',
  shippedOn: 'date',
  mode: (mode) => ['mode', mode.replace('_', '').toUpperCase()],
  ...site('origin'),
  ...site('destination'),
  netGallons: 'net',
  grossGallons: 'gross',
  billedGallons: 'billed',
};

export function reportIntoXml(translating: Translating): Translator<ReportRecord> {
  const losses = new Losses(translating.scan, 'wi-fuel-xml');
  const target = xmlTarget(translating, losses);
  return {
    record(record) {
      if (translating.scan.fileRejected) return;
      const filing = gather(new Items<FilingItem>(record), record, ofFiling);
      // The filer has no column for its name, but is as a rule the carrier.
      if (record.type === 'delivery' && record.fields.carrierFein === record.fields.filerFein)
        gather(filing, record, { carrierName: 'filer.name' });
      target.filing(filing, 'carrier');
      if (record.type === 'delivery')
        target.movement(gather(new Items<MovementItem>(record), record, ofMovement, losses));
    },
    end: target.end,
  };
}
