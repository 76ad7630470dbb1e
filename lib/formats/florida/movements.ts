/** The rules of one movement, whichever file it stands in. */
import type { Codec } from '../../records/codec.ts';
import { magnitude } from '../../records/decimal.ts';
import { anyOf } from '../../records/finding.ts';
import type { Layout } from '../../records/layout.ts';
import { isSolid } from '../../records/pictures/picture.ts';
import type { ParsedRecord } from '../../records/record.ts';
import { type Row, rethrowUnlessUnreadable } from '../../records/row.ts';
import type { Quiet, RuleText } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import { kindOfSchedule, modes, modesOf, notApplicable, type TaxReturn } from './codes.ts';
import { type Direction, directionRules, directionsOf } from './directions.ts';
import { type Check, listChecks, listRules } from './lists.ts';
import { apparentKind, kindOfLocation, kindPatterns } from './locations.ts';
import { type Filing, type Say, severityOf, sharedRules } from './messages.ts';

const leastFederalTenths = 5000n;

const otherRules: readonly RuleText[] = [
  { code: 'W367', severity: 'warning', says: "On a wholesaler's schedule 8, a delivery is 500 gallons or more." },
  { code: 'mixed-returns', severity: 'warning', says: 'A file holds one kind of return.' },
];

/** Lists the department's numbers in the codec's reference, in place of the one rule that runs them all. */
export function withMessages<R extends ParsedRecord>(codec: Codec<R>): Codec<R> {
  return {
    ...codec,
    reference() {
      const { rules, ...reference } = codec.reference();
      const numbered = [...sharedRules, ...directionRules, ...listRules, ...otherRules];
      return { ...reference, rules: [...numbered.map((rule) => ({ severity: 'error' as const, ...rule })), ...rules] };
    },
  };
}

const passing = (quiet: Quiet, check: Check): Check => Object.assign(check, { quiet });

function blankCheck(scan: Scan, say: Say, { slots }: Layout): Check {
  const watched = slots.flatMap(({ name, field }, slot) => (field.traits.absent ? [{ name, slot }] : []));
  const filled: Quiet = watched.map(({ name }) => [name]);
  return passing(filled, (row) => {
    for (const { name, slot } of watched) {
      if (isSolid(row.cell(slot).charCodeAt(0)) || row.has(name) || !row.isReadable(name)) continue;
      if (name.endsWith('Name'))
        scan.warning('missing-value', row.place(name), `${name} is blank, but should be given.`);
      else say(row, name, 'W368', `Where none is required, write ${notApplicable}.`);
    }
  });
}

function modeCheck(say: Say, taxReturn: TaxReturn): Check {
  const allowed = modesOf[taxReturn];
  return passing([['mode', allowed.join('|')]], (row) => {
    if (allowed.includes(row.get('mode') as string)) return;
    say(row, 'mode', 'E312', `The ${taxReturn}'s modes are ${anyOf(allowed)}.`);
  });
}

function directionCheck(say: Say, schedule: string, { code, field, kinds, named }: Direction): Check {
  const firm = severityOf(code) === 'error';
  return passing([[field, kinds.map((kind) => kindPatterns[kind]).join('|')]], (row) => {
    const location = (row.get(field) ?? '') as string;
    if (!firm && kinds.includes(apparentKind(location))) return;
    const kind = kindOfLocation(location);
    // A warning is not added to that of a doubtful location, but an error takes no doubt, nor a zero put back.
    if (kind ? kinds.includes(kind) && !(firm && row.raw(field).length < location.length) : !firm) return;
    say(row, field, code, `On schedule ${schedule}, the ${field} ${firm ? 'must' : 'should'} be ${named}.`);
  });
}

function federalCheck(say: Say): Check {
  return passing([['netGallons', '-?(?:[5-9]\\d{3}|[1-9]\\d{4,})']], (row) => {
    if (magnitude(row.scaled('netGallons')) >= leastFederalTenths) return;
    say(row, 'netGallons', 'W367', 'Schedule 8 is for deliveries of 500 gallons or more.');
  });
}

interface Plan {
  readonly layout: Layout;
  readonly taxReturn: TaxReturn;
  readonly schedule: string;
  readonly checks: readonly Check[];
  readonly quiet: Quiet | undefined;
}

/**
 * Checks each movement. The checks of a schedule are chosen once, and only those run. `quiet` gives the CSV rows of the
 * latest one's schedule that would pass them all.
 */
export function movementChecker(scan: Scan, filing: Filing, say: Say): { check: Check; quiet(): Quiet | undefined } {
  const listed = listChecks(scan, filing, say);
  const plans = new Map<string, Plan>();
  let latest: Plan | undefined;

  function checksFor(layout: Layout, taxReturn: TaxReturn, schedule: string): Check[] {
    const general = [
      blankCheck(scan, say, layout),
      ...(modesOf[taxReturn] === modes ? [] : [modeCheck(say, taxReturn)]),
    ];
    if (!kindOfSchedule.has(schedule)) return general;
    return [
      ...general,
      ...directionsOf(taxReturn, schedule).map((direction) => directionCheck(say, schedule, direction)),
      ...(taxReturn === 'wholesaler' && schedule === '8' ? [federalCheck(say)] : []),
      ...listed(taxReturn, schedule),
    ];
  }

  function plan(layout: Layout, taxReturn: TaxReturn, schedule: string): Plan {
    const checks = checksFor(layout, taxReturn, schedule);
    const quiet: Quiet = [['schedule', schedule], ...checks.flatMap((check) => check.quiet ?? [])];
    const isKnown = kindOfSchedule.has(schedule) && checks.every((check) => check.quiet);
    return { layout, taxReturn, schedule, checks, quiet: isKnown ? quiet : undefined };
  }

  function checksOf(row: Row): readonly Check[] {
    const { layout } = row;
    const taxReturn = filing.returnOf(row);
    const heading = filing.headingOf(row);
    const schedule = heading?.isReadable('schedule') ? (heading.get('schedule') as string) : '';
    if (latest?.layout === layout && latest.taxReturn === taxReturn && latest.schedule === schedule)
      return latest.checks;
    const key = `${layout.type} ${taxReturn} ${schedule}`;
    latest = plans.get(key) ?? plan(layout, taxReturn, schedule);
    plans.set(key, latest);
    return latest.checks;
  }

  return {
    check(row) {
      for (const check of checksOf(row)) {
        try {
          check(row);
        } catch (error) {
          rethrowUnlessUnreadable(error);
        }
      }
    },
    quiet: () => latest?.quiet,
  };
}

/** Gives the function that warns, once, of a record of another return than the file's first. */
export function returnWatcher(scan: Scan): (row: Row, field: string, taxReturn: TaxReturn) => void {
  let first: TaxReturn | undefined;
  return (row, field, taxReturn) => {
    first ??= taxReturn;
    if (taxReturn === first) return;
    const message = `The record belongs to the ${taxReturn}'s return, but the file began with the ${first}'s.`;
    scan.once('warning', 'mixed-returns', row.place(field), message);
  };
}

/** Reports a movement whose date is not in `period`, an ISO month. */
export function checkDate(say: Say, row: Row, period: string, amended: boolean): void {
  if (!row.isReadable('date') || (row.get('date') as string).startsWith(period)) return;
  say(row, 'date', 'E308', `The date lies outside the collection period, ${period}.`);
  if (amended) say(row, 'date', 'E310', `An amended file must keep to its one collection period, ${period}.`);
}
