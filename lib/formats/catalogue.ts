import { UsageError } from '../records/errors.ts';
import { quote } from '../records/finding.ts';
import type { Format } from './format.ts';

/** Each format is the default export of `<folder>/<id>.ts`, and is loaded only when it is used. */
const catalogue = {
  'ohp-adn': () => import('./ohp-adn/ohp-adn.ts'),
  'pidx-code': () => import('./pidx/pidx-code.ts'),
  'onrr-ogor': () => import('./onrr/onrr-ogor.ts'),
  'onrr-rental': () => import('./onrr/onrr-rental.ts'),
  'nm-slo-royalty': () => import('./nm-slo/nm-slo-royalty.ts'),
  'wy-severance': () => import('./wyoming/wy-severance.ts'),
  'wy-gross-products': () => import('./wyoming/wy-gross-products.ts'),
  'nena-v1': () => import('./nena/nena-v1.ts'),
  'nena-v2.1': () => import('./nena/nena-v2.1.ts'),
  'nena-v3': () => import('./nena/nena-v3.ts'),
  'gsccca-index': () => import('./gsccca/gsccca-index.ts'),
  'cms-section-111': () => import('./cms/cms-section-111.ts'),
  epers: () => import('./epers/epers.ts'),
  'gsa-shipments': () => import('./gsa/gsa-shipments.ts'),
  'gsa-claims': () => import('./gsa/gsa-claims.ts'),
  'mo-fleet': () => import('./missouri/mo-fleet.ts'),
  'mo-workers-comp': () => import('./missouri/mo-workers-comp.ts'),
  hl7v2: () => import('./hl7/hl7v2.ts'),
  'hl7-uhc-adt': () => import('./hl7/hl7-uhc-adt.ts'),
  'hl7-oregon-essence': () => import('./hl7/hl7-oregon-essence.ts'),
  'hl7-storage-peak': () => import('./hl7/hl7-storage-peak.ts'),
  x12: () => import('./x12/x12.ts'),
  'x12-813': () => import('./x12/x12-813.ts'),
  'wi-fuel-xml': () => import('./wisconsin/wi-fuel-xml.ts'),
  'ky-transporter': () => import('./kentucky/ky-transporter.ts'),
  'fl-fuel-flat': () => import('./florida/fl-fuel-flat.ts'),
  'fl-fuel-csv': () => import('./florida/fl-fuel-csv.ts'),
  'ia-withholding-quarterly': () => import('./iowa/ia-withholding-quarterly.ts'),
  'ia-withholding-monthly': () => import('./iowa/ia-withholding-monthly.ts'),
  'ia-withholding-vsp': () => import('./iowa/ia-withholding-vsp.ts'),
  prodbse: () => import('./prodbse/prodbse.ts'),
};

export type FormatId = keyof typeof catalogue;
export type FormatOf<Id extends FormatId> = Awaited<ReturnType<(typeof catalogue)[Id]>>['default'];

export const formatIds = Object.keys(catalogue) as readonly FormatId[];

export function isFormatId(id: string): id is FormatId {
  return Object.hasOwn(catalogue, id);
}

export async function loadFormat<Id extends FormatId>(id: Id): Promise<FormatOf<Id>>;
export async function loadFormat(id: string): Promise<Format>;
export async function loadFormat(id: string): Promise<Format> {
  if (!isFormatId(id))
    throw new UsageError(`There is no format ${quote(id)}. The formats are: ${formatIds.join(', ')}.`);
  return (await catalogue[id]()).default;
}

export function loadFormats(): Promise<Format[]> {
  return Promise.all(formatIds.map((id: string) => loadFormat(id)));
}
