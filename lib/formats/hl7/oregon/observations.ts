import { anyOf, quote } from '../../../records/finding.ts';
import { fault } from '../../../records/hl7/faults.ts';
import {
  C,
  components,
  type Demand,
  given,
  numbered,
  O,
  oneOf,
  R,
  type Rule,
  table,
  typed,
  when,
} from '../../../records/hl7/profile.ts';
import type { Message, Segment } from '../../../records/hl7/segment.ts';
import { isCountyCode, isStateCode } from './addresses.ts';

interface Observation {
  readonly name: string;
  readonly system: 'LN' | 'PHINQUESTION';
  readonly type?: string;
  /** The guide prints these as the only ones. */
  readonly units?: readonly string[];
  /** The guide gives these as examples from a value set that it does not print. */
  readonly usualUnits?: readonly string[];
}

const [age, facilityType] = ['21612-7', 'SS003'];

const observations = new Map<string, Observation>([
  [age, { name: 'age', system: 'LN', type: 'NM', usualUnits: ['a', 'mo', 'wk', 'd', 'UNK'] }],
  ['11289-6', { name: 'temperature', system: 'LN', type: 'NM', units: ['Cel', '[degF]'] }],
  ['8661-1', { name: 'chief complaint', system: 'LN', type: 'CWE' }],
  ['44833-2', { name: 'clinical impression', system: 'LN', type: 'TX' }],
  [facilityType, { name: 'facility or visit type', system: 'PHINQUESTION', type: 'CWE' }],
  ['8302-2', { name: 'height', system: 'LN', type: 'NM', usualUnits: ['cm', 'm', '[ft_us]', '[in_us]'] }],
  ['11368-8', { name: 'date of onset', system: 'LN', type: 'TS' }],
  ['59408-5', { name: 'pulse oximetry', system: 'LN', type: 'NM', units: ['%'] }],
  ['56816-2', { name: 'patient location', system: 'LN' }],
  ['SS002', { name: 'treating facility location', system: 'PHINQUESTION', type: 'XAD' }],
  ['54094-8', { name: 'triage note', system: 'LN', type: 'TX' }],
  ['3141-9', { name: 'weight', system: 'LN', type: 'NM', usualUnits: ['g', 'kg', '[oz_av]', '[lb_av]'] }],
]);

/** A rule that one value of an OBX fit its observation. `allowed` gives nothing where the guide says nothing. */
function fitting(
  rule: Omit<Rule<Segment>, 'check'>,
  [position, component]: readonly [number, number?],
  allowed: (observation: Observation) => readonly string[] | string | undefined,
): Rule<Segment> {
  const path = `OBX-${position}${component ? `.${component}` : ''}`;
  const lenient = rule.severity === 'warning';
  return {
    ...rule,
    check(obx) {
      const observation = observations.get(obx.get(3));
      const choices = observation && allowed(observation);
      const value = choices && obx.get(position, component);
      if (!value || value === choices) return undefined;
      const listed = [choices].flat();
      if (listed.some((each) => each === value || (lenient && each.toLowerCase() === value.toLowerCase())))
        return undefined;
      const verb = lenient ? 'which should' : 'but must';
      return fault(obx, path, `${path} is ${quote(value)}, ${verb} be ${anyOf(listed)} for the ${observation.name}.`);
    },
  };
}

const ofValueType = (type: 'NM' | 'TS'): Demand[] =>
  (typed[type].demands ?? []).map((demand) => ({
    ...demand,
    passes: (value, field) => field.segment.get(2) !== type || demand.passes(value, field),
  }));

const valueGiven: Rule<Segment> = {
  code: 'empty-observation',
  says: 'OBX-3 is sent only with a value in OBX-5. The age may be empty, for one that is unknown.',
  check: (obx) =>
    obx.has(3) && !obx.has(5) && obx.get(3) !== age
      ? fault(obx, 'OBX-5', 'OBX-5 (Observation value) is empty, so OBX-3 must not be sent.')
      : undefined,
};

const facilityAddress: Rule<Segment> = {
  code: 'facility-address',
  severity: 'warning',
  says: "A facility's address has FIPS codes for its state, in component 4, and its county, in component 9.",
  check(obx) {
    if (obx.get(2) !== 'XAD') return undefined;
    const [state, county] = [obx.get(5, 4), obx.get(5, 9)];
    if (state && !isStateCode(state))
      return fault(obx, 'OBX-5.4', `The state is ${quote(state)}, which should be a two-digit FIPS code.`);
    if (county && !isCountyCode(county))
      return fault(obx, 'OBX-5.9', `The county is ${quote(county)}, which should be a five-digit FIPS code.`);
    return !county && obx.get(5, 8) ? fault(obx, 'OBX-5.8', 'The county should stand in component 9.') : undefined;
  },
};

const identifier = components({
  1: R('Identifier', 'ST', oneOf(...observations.keys())),
  3: C('Coding system', 'ID', given(1)),
});

export const obx = table(
  'OBX',
  'Observation',
  {
    1: R('Set ID', 'SI', numbered),
    2: R('Value type', 'ID', oneOf('TS', 'TX', 'NM', 'CWE', 'XAD')),
    3: C(
      'Observation identifier',
      'CE',
      when('with a value in OBX-5', ({ segment }) => segment.has(5)),
      identifier,
    ),
    5: C('Observation value', 'varies', { demands: [...ofValueType('NM'), ...ofValueType('TS')] }),
    6: C(
      'Units',
      'CE',
      when('with a number in OBX-5', ({ segment }) => segment.get(2) === 'NM' && segment.has(5)),
    ),
    11: R('Result status', 'ID'),
    14: O('Date/time of observation', 'TS'),
  },
  valueGiven,
  fitting({ code: 'value-type', says: 'OBX-2 is the type that the observation has.' }, [2], ({ type }) => type),
  fitting(
    { code: 'coding-system', says: 'OBX-3.3 is PHINQUESTION for SS002 and SS003, and otherwise LN.' },
    [3, 3],
    ({ system }) => system,
  ),
  fitting(
    { code: 'invalid-unit', says: 'A temperature is in Cel or [degF], and pulse oximetry in %.' },
    [6, 1],
    ({ units }) => units,
  ),
  fitting(
    { code: 'unlisted-unit', severity: 'warning', says: 'Age, height and weight are in the usual UCUM units.' },
    [6, 1],
    ({ usualUnits }) => usualUnits,
  ),
  facilityAddress,
);

const observes = (message: Message, code: string): boolean =>
  message.segments.some((segment) => segment.type === 'OBX' && segment.get(3) === code);

export const observationRules: readonly Rule<Message>[] = [
  {
    code: 'missing-observation',
    says: 'Every message has an OBX for the facility or visit type, SS003.',
    check: (message) =>
      observes(message, facilityType)
        ? undefined
        : fault(message.header, undefined, 'The message has no OBX for the facility or visit type (SS003).'),
  },
  {
    code: 'no-age',
    severity: 'warning',
    says: "A message gives the patient's age in an OBX, or else the date of birth.",
    check(message) {
      const patient = message.first('PID');
      if (!patient || patient.has(7) || observes(message, age)) return undefined;
      return fault(
        patient,
        'PID-7',
        'PID-7 (Date/time of birth) is empty, and should be given when no OBX has the age.',
      );
    },
  },
];
