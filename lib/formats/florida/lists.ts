/** The checks that need the department's own lists, which a sender's entry supplies. */
import type { Row } from '../../records/row.ts';
import type { Quiet, RuleText } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import { notApplicable, type TaxReturn } from './codes.ts';
import { isTerminal } from './locations.ts';
import { codeFor, type Filing, type Say } from './messages.ts';

export interface Lists {
  readonly terminals?: readonly string[];
  readonly licences?: Partial<Record<'carriers' | 'exporters' | 'suppliers', readonly string[]>>;
  /** By schedule, then by product: the modes. */
  readonly schedules?: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
}

/** A check that can say which rows it passes lets a file of them be read faster. */
export type Check = ((row: Row) => void) & { readonly quiet?: Quiet };

export const listRules: readonly RuleText[] = Object.entries({
  W363: 'A wholesaler that uses schedule 1B, 7A or 7B is one of `options.licences.exporters`.',
  W365: "On a wholesaler's schedule 5B, the purchaser of 065, 124 or E00 is one of `options.licences.suppliers`.",
  W366: "On a wholesaler's schedule 5LO, the purchaser is none of `options.licences.suppliers`, unless it is the filer.",
}).map(([code, says]) => ({ code, says, severity: 'warning' }));

const unlicensedModes: readonly unknown[] = ['B', 'BA', 'S', 'ST'];
const licensedProducts: readonly unknown[] = ['065', '124', 'E00'];

/** Gives the checks of a schedule. One that lacks its list is named in the report's `details.skipped`. */
export function listChecks(scan: Scan, filing: Filing, say: Say): (taxReturn: TaxReturn, schedule: string) => Check[] {
  const { terminals, licences = {}, schedules } = scan.options as Lists;
  const lists = {
    terminals,
    'licences.carriers': licences.carriers,
    'licences.exporters': licences.exporters,
    'licences.suppliers': licences.suppliers,
  };
  const skipped = new Set<string>();

  function skip(code: string, list: string): [] {
    skipped.add(`${code} was skipped: there is no list in options.${list}.`);
    scan.details.skipped = [...skipped].sort();
    return [];
  }

  /** Nothing for a FEIN that the movement does not have. */
  function feinOf(row: Row, field: string): string | undefined {
    const fein = field in row.layout.index ? row.get(field) : null;
    return fein === null || fein === notApplicable ? undefined : String(fein);
  }

  return (taxReturn, schedule) => {
    function against(
      code: string,
      name: keyof typeof lists,
      check: (row: Row, listed: ReadonlySet<unknown>) => void,
    ): Check[] {
      if (!lists[name]) return skip(codeFor(code, taxReturn), name);
      const listed = new Set(lists[name]);
      return [(row) => check(row, listed)];
    }
    const isWholesale = (...some: string[]): boolean => taxReturn === 'wholesaler' && some.includes(schedule);

    const terminal = (field: string): Check[] =>
      against('W354', 'terminals', (row, listed) => {
        const location = row.get(field);
        if (!listed.has(location) && isTerminal(String(location)))
          say(row, field, 'W354', 'The terminal is not an approved one.');
      });
    const carrier = (): Check[] =>
      against('W364', 'licences.carriers', (row, listed) => {
        const fein = feinOf(row, 'carrierFein');
        if (fein && !listed.has(fein) && !unlicensedModes.includes(row.get('mode')))
          say(row, 'carrierFein', 'W364', 'The carrier has no active licence.');
      });
    const exporter = (): Check[] =>
      against('W363', 'licences.exporters', (row, listed) => {
        if (!listed.has(filing.filerOf(row)))
          say(row, '', 'W363', `Only a licensed exporter may use schedule ${schedule}.`);
      });
    const wholesalePurchaser = (): Check[] =>
      against('W365', 'licences.suppliers', (row, listed) => {
        const fein = feinOf(row, 'purchaserFein');
        if (fein && !listed.has(fein) && licensedProducts.includes(filing.headingOf(row)?.get('product')))
          say(row, 'purchaserFein', 'W365', 'The purchaser is no licensed terminal supplier or wholesaler.');
      });
    const retailPurchaser = (): Check[] =>
      against('W366', 'licences.suppliers', (row, listed) => {
        const fein = feinOf(row, 'purchaserFein');
        if (listed.has(fein) && fein !== filing.filerOf(row))
          say(
            row,
            'purchaserFein',
            'W366',
            'The purchaser is a licensed terminal supplier or wholesaler, not a retailer or end user.',
          );
      });

    function combination(): Check[] {
      const modesByProduct = schedules?.[schedule];
      if (!modesByProduct) return skip(codeFor('W351', taxReturn), schedules ? `schedules.${schedule}` : 'schedules');
      let refused: Row | undefined;
      const check: Check = (row) => {
        const heading = filing.headingOf(row) ?? row;
        const allowed = modesByProduct[String(heading.get('product'))];
        if (allowed && !allowed.includes(String(row.get('mode'))))
          say(row, 'mode', 'W351', 'The mode is not one for this schedule and product.');
        if (allowed || heading === refused) return;
        refused = heading;
        say(heading, 'product', 'E305', `The product is not one for schedule ${schedule}.`);
      };
      return [check];
    }

    return [
      ...combination(),
      ...terminal('origin'),
      ...terminal('destination'),
      ...(taxReturn !== 'carrier' && schedule !== '5HW' ? carrier() : []),
      ...(isWholesale('1B', '7A', '7B') ? exporter() : []),
      ...(isWholesale('5B') ? wholesalePurchaser() : []),
      ...(isWholesale('5LO') ? retailPurchaser() : []),
    ];
  };
}
