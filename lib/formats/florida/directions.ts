/** Where each schedule's fuel must come from and go to. */
import { anyOf } from '../../records/finding.ts';
import type { RuleText } from '../../records/rules.ts';
import type { Schedule, TaxReturn } from './codes.ts';
import type { LocationKind } from './locations.ts';
import { severityOf } from './messages.ts';

interface Area {
  readonly kinds: readonly LocationKind[];
  readonly named: string;
}

const florida: Area = {
  kinds: ['facility', 'florida-terminal', 'florida'],
  named: 'FL, a DEP facility or a Florida terminal',
};
const floridaSite: Area = { kinds: ['facility', 'florida-terminal'], named: 'a DEP facility or a Florida terminal' };
const floridaUser: Area = { kinds: ['facility', 'florida'], named: 'FL or a DEP facility' };
const facility: Area = { kinds: ['facility'], named: 'a county from 01 to 67 and seven digits' };
const elsewhere: Area = { kinds: ['elsewhere'], named: 'another state, a terminal in one, or ZZ' };

type Entry = readonly [code: string, TaxReturn, readonly Schedule[], field: 'origin' | 'destination', Area];

const table: readonly Entry[] = [
  ['E311', 'wholesaler', ['5LO'], 'destination', facility],
  ['W356', 'wholesaler', ['1B'], 'origin', floridaSite],
  ['W357', 'wholesaler', ['2A'], 'origin', elsewhere],
  ['W358', 'wholesaler', ['7A', '7B'], 'origin', florida],
  ['W359', 'wholesaler', ['1A', '2B'], 'destination', florida],
  ['W360', 'wholesaler', ['1B', '7A', '7B'], 'destination', elsewhere],
  ['W361', 'wholesaler', ['2A'], 'destination', florida],
  ['W362', 'wholesaler', ['10'], 'destination', floridaUser],
  ['E511', 'blender', ['5LO'], 'destination', florida],
  ['W556', 'blender', ['2B'], 'destination', florida],
  ['W756', 'carrier', ['14A', '14C'], 'origin', florida],
  ['W757', 'carrier', ['14B'], 'origin', elsewhere],
  ['W758', 'carrier', ['14A'], 'destination', elsewhere],
  ['W759', 'carrier', ['14B', '14C'], 'destination', florida],
  ['W856', 'exporter', ['1A', '1B', '1C'], 'destination', elsewhere],
];

export interface Direction extends Area {
  readonly code: string;
  readonly field: 'origin' | 'destination';
}

export function directionsOf(taxReturn: TaxReturn, schedule: string): Direction[] {
  return table
    .filter((entry) => entry[1] === taxReturn && entry[2].includes(schedule as Schedule))
    .map(([code, , , field, area]) => ({ code, field, ...area }));
}

export const directionRules: readonly RuleText[] = table.map(([code, taxReturn, schedules, field, { named }]) => ({
  code,
  severity: severityOf(code),
  says: `On the ${taxReturn}'s schedule ${anyOf(schedules)}, the ${field} is ${named}.`,
}));
